import type { LucideIcon } from 'lucide-react';

interface Props {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly className?: string;
  onClick(): void;
}

export function IconButton({ icon: Icon, label, className = '', onClick }: Props) {
  return (
    <button
      type="button"
      className={`icon ${className}`}
      aria-label={label}
      title={label}
      onClick={onClick}
    >
      <Icon size={15} />
    </button>
  );
}
