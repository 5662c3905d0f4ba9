import type { Problem } from '../deck/diagnostics.ts';
import { DEFAULT_FRAME_COUNT } from '../elements/commands/simulate.ts';
import type { Parts, TransientRun } from '../elements/parts.ts';
import { intervalOf } from './frames.ts';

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

function defaultRun({ units, settings }: Parts): TransientRun {
  return {
    start: 0,
    end: DEFAULT_SECONDS / units.time[1],
    output: { count: DEFAULT_FRAME_COUNT },
    settings,
  };
}

function withFrames(run: TransientRun, longestInterval: number): TransientRun {
  if ('everySteps' in run.output || !(longestInterval < Infinity)) return run;
  const interval = intervalOf(run);
  return {
    ...run,
    output: { interval: interval / Math.max(1, Math.ceil(interval / longestInterval)) },
  };
}

/** The deck's runs with the options applied. A deck with none gets one. */
export function planRuns(
  parts: Parts,
  { tolerance, end, step, leastFrames = 0 }: RunOptions,
  problems: Problem[],
): TransientRun[] {
  const runs = [...parts.runs];
  const last = runs.pop() ?? defaultRun(parts);
  if (parts.runs.length === 0 && end === undefined) {
    problems.push({
      severity: 'info',
      message: `The deck has no Simulate command, so it runs for ${DEFAULT_SECONDS} s.`,
    });
  }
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
  return runs.map((run) => ({
    ...withFrames(run, longestInterval),
    settings: { ...run.settings, tolerance: tolerance ?? run.settings.tolerance },
  }));
}
