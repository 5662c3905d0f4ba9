import { brief, problemAt } from '../deck/diagnostics.ts';
import type { TransientRun } from '../elements/parts.ts';
import { ErrorNorm } from '../integrators/error-norm.ts';
import type { Step } from '../integrators/method.ts';
import { MethodChoice } from '../integrators/method-choice.ts';
import { SingularityWatch } from '../integrators/singularity-watch.ts';
import { largestWeighted } from '../math/arrays.ts';
import { evaluateRates } from '../mechanics/dynamics.ts';
import { findNotFinite } from '../mechanics/not-finite.ts';
import { CLOSED, project } from '../mechanics/projection.ts';
import { droppedGap, dropRows, findRedundantRows, isChoiceStale } from '../mechanics/redundancy.ts';
import { MODE, type State } from '../system/state.ts';
import { closeGaps, LARGEST_MISFIT } from './assembly.ts';
import { explainBreakdown } from './breakdown.ts';
import { emitFrame, FrameSchedule, type FrameSink } from './frames.ts';
import { TimeSwitches } from './time-switches.ts';

/** Two bodies then turn less than half a turn apart, so that angles can count their turns. */
const LARGEST_TURN = 1.5;
/** Relative to the time itself: a few dozen units in the last place. */
const SMALLEST_STEP = 1e-14;
/** Below this, round-off is the larger error. */
const TIGHTEST_TOLERANCE = 1e-13;
/** The frames' gaps and the linear solves are held this much tighter than the steps. */
const INNER_SHARE = 1e-3;
/** In a kinematic run a step only predicts, and this keeps the prediction on its branch. */
const PREDICTOR_TOLERANCE = 1e-6;

/**
 * Follows the motion over one run. With no degrees of freedom the same steps are a continuation:
 * the explicit method predicts, and the projection solves the constraints to round-off.
 */
export class Transient {
  readonly #state: State;
  readonly #run: TransientRun;
  readonly #sink: FrameSink;
  readonly #tolerance: number;
  readonly #frameGap: number;
  readonly #smallestStep: number;
  readonly #redundantAtStart: number;
  readonly #norm: ErrorNorm;
  readonly #methods: MethodChoice;
  readonly #watch: SingularityWatch;
  readonly #switches: TimeSwitches;
  readonly #frames: FrameSchedule;
  readonly #next: Float64Array;
  readonly #between: Float64Array;
  #hasWarnedOfStep = false;

  constructor(state: State, run: TransientRun, isKinematic: boolean, sink: FrameSink) {
    const tolerance = Math.max(run.settings.tolerance, TIGHTEST_TOLERANCE);
    const inner = Math.max(INNER_SHARE * tolerance, TIGHTEST_TOLERANCE);
    state.setMode(isKinematic ? MODE.kinematic : MODE.dynamic);
    state.solveAccuracy = inner;

    this.#state = state;
    this.#run = run;
    this.#sink = sink;
    this.#tolerance = isKinematic ? PREDICTOR_TOLERANCE : tolerance;
    this.#frameGap = isKinematic ? CLOSED : inner;
    this.#smallestStep = SMALLEST_STEP * Math.max(Math.abs(run.start), Math.abs(run.end));
    this.#redundantAtStart = state.rows.droppedCount;
    this.#norm = new ErrorNorm(state, this.#tolerance / tolerance);
    this.#methods = new MethodChoice(state, this.#norm, this.#tolerance, !isKinematic);
    this.#watch = new SingularityWatch(state, this.#tolerance);
    this.#switches = new TimeSwitches(state, this.#smallestStep);
    this.#frames = new FrameSchedule(run);
    this.#next = state.variables.slice();
    this.#between = state.variables.slice();
  }

  /** Yields after every attempt at a step, so that the caller can pause or give up. */
  *steps(): Generator<void> {
    const state = this.#state;
    const { end, settings } = this.#run;
    this.#emitFramesUpTo(state.time);
    this.#methods.current.stepSize = this.#firstStep();

    while (end - state.time > this.#smallestStep) {
      const wanted = Math.min(this.#methods.current.stepSize, settings.largestStep);
      const reach = Math.min(state.time + wanted, end);
      const crossing = this.#switches.between(state.time, reach);

      if (!crossing) yield* this.#step(reach === end ? end - state.time : wanted);
      else if (crossing.before - state.time > this.#smallestStep) {
        yield* this.#step(crossing.before - state.time);
      } else this.#cross(crossing.after);
      yield;
    }
    this.#emitFramesUpTo(end);
  }

  /** Short enough that, at the starting speed and acceleration, little can happen in it. */
  #firstStep(): number {
    const state = this.#state;
    const { start, end, settings } = this.#run;
    evaluateRates(state, state.time, state.variables, this.#next);
    if (state.fault) throw state.fault;
    const acceleration = this.#norm.largest(this.#next, state.system.freedomCount) || 0;
    const rate = Math.max(this.#norm.fastest, Math.sqrt(acceleration), 1 / (end - start));
    const h = Math.min((0.3 * this.#tolerance ** 0.2) / rate, settings.largestFirstStep);
    return Math.max(h, 10 * this.#smallestStep);
  }

  /** One attempt at a step. If it fails before a singular position, a leap is tried as well. */
  *#step(h: number): Generator<void> {
    const state = this.#state;
    const method = this.#methods.current;

    if (method.attempt(h, this.#next)) {
      const turn = this.#largestTurn(this.#next);
      if (turn <= LARGEST_TURN && this.#land(h)) {
        const hasNewRows = yield* this.#commit(method, h);
        method.accept();
        method.stepSize = Math.min(method.stepSize, (0.8 * LARGEST_TURN * h) / turn);
        if (hasNewRows) method.restart();
        if (this.#methods.isStiff) state.counts.stiffSteps++;
        this.#methods.afterStep(state.time);
        return;
      }
      method.stepSize = h / 2;
    }

    const { leap, h: span = 0 } = this.#watch.proposeLeap() ?? {};
    if (leap && this.#isClearFor(span) && leap.attempt(span, this.#next) && this.#land(span)) {
      yield* this.#commit(leap, span);
      method.stepSize = Math.max(method.stepSize, Math.min(h, span));
      method.restart();
    } else {
      this.#reject();
    }
  }

  #isClearFor(h: number): boolean {
    const { time } = this.#state;
    return time + h <= this.#run.end && !this.#switches.between(time, time + h);
  }

  /** Projects the end of a step onto the constraints, and returns whether it will do. */
  #land(h: number): boolean {
    const state = this.#state;
    const time = state.time + h;
    state.place(time, this.#next);
    if (project(state, CLOSED, true) && droppedGap(state) <= LARGEST_MISFIT) {
      this.#next.set(state.views.variables);
      return this.#watch.isSafeLanding(time);
    }
    if (!state.views.gaps.every(Number.isFinite)) state.fault = findNotFinite(state, time);
    return false;
  }

  /** Gives out the frames within a step and moves to its end. Returns whether other rows were dropped. */
  *#commit(step: Step, h: number): Generator<void, boolean> {
    const state = this.#state;
    const start = state.time;
    const isStale = isChoiceStale(state);

    // A frame at the very end of the step waits, in case a switch lies there.
    for (const frames = this.#frames; frames.next < start + h; frames.advance()) {
      step.interpolate((frames.next - start) / h, this.#between);
      emitFrame(state, frames.next, this.#between, this.#frameGap, this.#sink);
      yield;
    }

    state.commit(start + h, this.#next);
    state.fault = undefined;
    state.counts.steps++;
    this.#norm.noteSpeeds(this.#next);
    this.#watch.accept();
    if (isStale) dropRows(state, findRedundantRows(state));
    this.#emitCountedFrame();
    return isStale;
  }

  #reject(): void {
    const state = this.#state;
    const { stepSize } = this.#methods.current;
    const { source, settings } = this.#run;
    state.counts.rejections++;
    if (stepSize <= this.#smallestStep) {
      this.#emitFramesUpTo(state.time);
      throw explainBreakdown(state, this.#redundantAtStart, this.#norm.worst);
    }

    if (stepSize < settings.smallestStep && !this.#hasWarnedOfStep) {
      const message = `At time ${brief(state.time, 6)} the tolerance needs steps below h_min. They were taken.`;
      state.problems.push(
        source ? problemAt(source, 'warning', message) : { severity: 'warning', message },
      );
      this.#hasWarnedOfStep = true;
    }
  }

  /** Passes a switch. A motion may jump there, in its speed or even in its position. */
  #cross(time: number): void {
    const state = this.#state;
    this.#emitFramesUpTo(state.time);
    state.time = time;
    state.place(time, state.variables);
    state.machine.play(state.system.tapes.violation);
    if (hasOpened(state)) closeGaps(state);
    project(state, CLOSED, false);
    state.commit(time, state.views.variables);
    this.#methods.current.restart();
  }

  #largestTurn(variables: Float64Array): number {
    let largest = 0;
    for (const { start, dimensions } of this.#state.system.bodies) {
      let squares = 0;
      for (let k = 0; k < dimensions.length; k++) {
        if (dimensions[k] === 'angle') squares += variables[start + k] ** 2;
      }
      largest = Math.max(largest, squares);
    }
    return Math.sqrt(largest);
  }

  /** Frames that are due by now, all from the present state. */
  #emitFramesUpTo(time: number): void {
    for (const frames = this.#frames; frames.next <= time; frames.advance()) {
      emitFrame(this.#state, frames.next, this.#state.variables, this.#frameGap, this.#sink);
    }
  }

  #emitCountedFrame(): void {
    const state = this.#state;
    const { output, end } = this.#run;
    const isDue = 'everySteps' in output && state.counts.steps % output.everySteps === 0;
    if (isDue && end - state.time > this.#smallestStep) {
      emitFrame(state, state.time, state.variables, this.#frameGap, this.#sink);
    }
  }
}

function hasOpened({ views, system }: State): boolean {
  return !(largestWeighted(views.gaps, system.weights, 0, system.unknownCount) <= LARGEST_MISFIT);
}
