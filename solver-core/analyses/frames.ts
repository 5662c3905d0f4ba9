import { brief } from '../deck/diagnostics.ts';
import type { TransientRun } from '../elements/parts.ts';
import { accelerate } from '../mechanics/dynamics.ts';
import { project } from '../mechanics/projection.ts';
import { publishSolution } from '../mechanics/solution.ts';
import { Failure } from '../system/failure.ts';
import type { State } from '../system/state.ts';

/** Receives each frame. The arrays are reused, so it must copy what it keeps. */
export type FrameSink = (time: number, channels: Float64Array, scene: Float64Array) => void;

/** Beyond any plot's needs, and most likely a slip in the print interval. */
const MOST_FRAMES = 5_000_000;

/** The time between the frames that are due by the clock. */
export function intervalOf({ start, end, output }: TransientRun): number {
  if ('interval' in output) return output.interval;
  return (end - start) / ('count' in output ? output.count : 1);
}

/** The output times of a run, one after another. */
export class FrameSchedule {
  /** Infinite when the run has no more frames. */
  next: number;

  readonly #run: TransientRun;
  readonly #interval: number;
  readonly #last: number;
  #index = 0;

  constructor(run: TransientRun) {
    const span = run.end - run.start;
    this.#run = run;
    this.#interval = intervalOf(run);
    // An end that is a whole number of intervals, but for round-off, gets no frame just before it.
    this.#last = span > 0 ? Math.max(1, Math.ceil(span / this.#interval - 1e-6)) : 0;
    this.next = run.start;
    if (this.#last > MOST_FRAMES) {
      const message = `The run asks for ${this.#last} frames, and the limit is ${MOST_FRAMES}. Raise the print interval.`;
      throw new Failure('too-many-frames', run.source, message);
    }
  }

  advance(): void {
    const { start, end } = this.#run;
    this.#index++;
    // Rounded, so that three times 0.1 is 0.3.
    if (this.#index < this.#last) {
      this.next = Number((start + this.#index * this.#interval).toPrecision(15));
    } else this.next = this.#index === this.#last ? end : Infinity;
  }
}

function notFiniteChannel({ system, views }: State, time: number): Failure {
  const channel = system.channels[views.channels.findIndex((value) => !Number.isFinite(value))];
  const output = system.parts.outputs.find(({ channels }) => channels.includes(channel));
  const message = `${channel.name} is not a finite number at time ${brief(time, 6)}.`;
  return new Failure('not-finite', output?.source, message);
}

/** Puts the variables on the constraints, and hands out the frame that they give. */
export function emitFrame(
  state: State,
  time: number,
  variables: Float64Array,
  target: number,
  sink: FrameSink,
): void {
  const { machine, system } = state;
  const { accelerations, reactions } = system.outputsRead;

  state.place(time, variables);
  // At a singular position the projection may stall, and the point as it came is the better one.
  if (!project(state, target, false)) state.place(time, variables);

  if (accelerations || reactions) {
    if (!accelerate(state, time)) {
      throw (
        state.fault ??
        new Failure(
          'not-finite',
          undefined,
          `The equations have no solution at time ${brief(time, 6)}.`,
        )
      );
    }
    publishSolution(state, reactions);
  }
  machine.play(system.tapes.channels);
  machine.play(system.tapes.scene);

  const { channels, scene } = state.views;
  if (!channels.every(Number.isFinite)) throw notFiniteChannel(state, time);
  sink(time, channels, scene);
}
