import { hasErrors, type Problem } from '../deck/diagnostics.ts';
import { memo } from '../math/arrays.ts';
import type { Model } from '../model/model.ts';
import { compileSystem, type System } from '../system/compile.ts';
import { Failure, type FailureKind } from '../system/failure.ts';
import { State } from '../system/state.ts';
import { assemblePositions, assembleVelocities, type Mobility } from './assembly.ts';
import type { FrameSink } from './frames.ts';
import { planRuns, type RunOptions } from './runs.ts';
import { Transient } from './transient.ts';

export interface SolveOptions extends RunOptions {
  /** Frames also hold the bodies' placements and the connections' loads. */
  readonly withScene?: boolean;
  /** Stops after the first frame. */
  readonly isCheckOnly?: boolean;
}

export interface Outcome extends Mobility {
  readonly status: 'completed' | 'failed';
  readonly failure?: FailureKind;
  readonly problems: readonly Problem[];
  readonly counts: Readonly<State['counts']>;
  readonly compileMs: number;
}

const plainSystems = new WeakMap<Model, System>();
const sceneSystems = new WeakMap<Model, System>();

/**
 * Runs a model's commands and hands each frame to the sink. It yields the fraction that is done
 * after every small piece of work, so the caller decides when to pause and whether to go on.
 */
export function* solve(
  model: Model,
  options: SolveOptions,
  sink: FrameSink,
): Generator<number, Outcome> {
  const { withScene = false, isCheckOnly = false } = options;
  const problems = [...model.problems];
  let mobility: Mobility = { dof: 0, redundantConstraints: 0 };
  let state: State | undefined;
  let failure: Failure | undefined;

  try {
    const runs = hasErrors(problems) ? [] : planRuns(model.parts, options, problems);
    if (!hasErrors(problems)) {
      const started = performance.now();
      const systems = withScene ? sceneSystems : plainSystems;
      state = new State(memo(systems, model, () => compileSystem(model.parts, withScene)));
      state.compileMs = performance.now() - started;

      const { start } = runs[0];
      const { end } = runs[runs.length - 1];
      const { rows, ...counted } = assemblePositions(state, start);
      mobility = counted;
      assembleVelocities(state, rows, Math.min(...runs.map(({ settings }) => settings.tolerance)));

      for (const run of isCheckOnly ? [{ ...runs[0], end: start }] : runs) {
        const transient = new Transient(state, run, mobility.dof === 0, sink);
        for (const _ of transient.steps()) yield (state.time - start) / (end - start);
      }
    }
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    failure = error;
  }

  const all = problems.concat(state?.problems ?? [], failure?.problem ?? []);
  return {
    status: hasErrors(all) ? 'failed' : 'completed',
    failure: failure?.kind,
    ...mobility,
    problems: all,
    counts: state?.counts ?? { steps: 0, stiffSteps: 0, rejections: 0, evaluations: 0 },
    compileMs: state?.compileMs ?? 0,
  };
}
