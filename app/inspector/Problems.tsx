import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import { select, useDocument } from '../document/store.ts';

const SEVERITIES = ['error', 'warning', 'info'] as const;
const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };
const MOST_SHOWN = 200;

export function Problems() {
  const problems = useDocument((state) => state.problems);
  const sorted = SEVERITIES.flatMap((wanted) =>
    problems.filter(({ severity }) => severity === wanted),
  );
  const shown = new Map(
    sorted.slice(0, MOST_SHOWN).map((problem) => [`${problem.line} ${problem.message}`, problem]),
  );

  return (
    <section className="problems" aria-label="Problems">
      <h2>Problems</h2>
      {sorted.length === 0 && <p className="muted">None.</p>}
      <ul aria-live="polite">
        {[...shown].map(([key, { severity, message, line, tag }]) => {
          const Icon = ICONS[severity];
          return (
            <li key={key} className={severity}>
              <button type="button" onClick={() => select(tag)}>
                <Icon size={14} aria-label={severity} />
                <span>
                  {message} {line && <span className="muted">Line&nbsp;{line}</span>}
                </span>
              </button>
            </li>
          );
        })}
      </ul>
      {sorted.length > MOST_SHOWN && (
        <p className="muted">And {sorted.length - MOST_SHOWN} more.</p>
      )}
    </section>
  );
}
