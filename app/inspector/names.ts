import type { ElementOutline } from '../worker/protocol.ts';

/** Its label, or else its type or kind with its id: "Revolute 3", "Marker 12". */
export function titleOf({ label, kind, id, texts }: ElementOutline): string {
  if (label) return label;
  const isDescriptive = texts.type && !/^expression$/i.test(texts.type);
  const words = (
    isDescriptive ? texts.type : kind.replace(/^(Reference|Post|Force)_/, '')
  ).replaceAll('_', ' ');
  const title = words === words.toUpperCase() ? words[0] + words.slice(1).toLowerCase() : words;
  return id ? `${title} ${id}` : title;
}
