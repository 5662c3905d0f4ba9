import type { Problem } from '../deck/diagnostics.ts';
import { DEFAULT_FRAME_COUNT } from '../elements/commands/simulate.ts';
import type { Parts, TransientRun } from '../elements/parts.ts';

export interface RunOptions {
  /** Replaces the deck's `integr_tol` in every run. */
  readonly tolerance?: number;
  /** Replaces the end time of the deck's last run, or gives it one. */
  readonly end?: number;
  /** Replaces the print interval of that run. */
  readonly step?: number;
  /** Splits the print intervals until there are about this many frames, for a smooth animation. */
  readonly leastFrames?: number;
}

const DEFAULT_SECONDS = 5;

/** The deck's runs with the options applied. A deck with none gets one. */
export function planRuns(
  parts: Parts,
  { tolerance, end, step, leastFrames = 0 }: RunOptions,
  problems: Problem[],
): TransientRun[] {
  const runs = [...parts.runs];
  if (runs.length === 0) {
    const until = end ?? DEFAULT_SECONDS / parts.units.time[1];
    runs.push({
      start: 0,
      end: until,
      output: { interval: until / DEFAULT_FRAME_COUNT },
      settings: parts.settings,
    });
    if (end === undefined) {
      problems.push({
        severity: 'info',
        message: `The deck has no Simulate command, so it runs for ${DEFAULT_SECONDS} s.`,
      });
    }
  }

  const last = runs.pop() as TransientRun;
  if (end !== undefined && end < last.start) {
    const message = `The end time ${end} lies before ${last.start}, where the last run starts.`;
    problems.push({ severity: 'error', message, line: last.source?.line });
  }
  runs.push({
    ...last,
    end: end ?? last.end,
    output: step === undefined ? last.output : { interval: step },
  });

  const longestInterval = ((end ?? last.end) - runs[0].start) / leastFrames;
  function refined(output: TransientRun['output']): TransientRun['output'] {
    if (!('interval' in output) || !(longestInterval > 0)) return output;
    return {
      interval: output.interval / Math.max(1, Math.ceil(output.interval / longestInterval)),
    };
  }

  return runs.map((run) => ({
    ...run,
    output: refined(run.output),
    settings: { ...run.settings, tolerance: tolerance ?? run.settings.tolerance },
  }));
}
