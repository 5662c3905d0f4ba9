import { Machine } from '../codegen/machine.ts';
import type { Program } from '../codegen/program.ts';
import type { Problem } from '../deck/diagnostics.ts';
import type { System } from './compile.ts';
import type { Failure } from './failure.ts';
import { GLOBAL, type Regions } from './layout.ts';

/** The values of MODE. */
export const MODE = { kinematic: 1, assembly: 3, dynamic: 4 };

/** The diagonal terms that make the saddle-point matrix regular, and so define what "least" means. */
export interface Metric {
  readonly massWeight: 0 | 1;
  /** Added to the diagonal: inertia on the freedoms, minus compliance on the rows. */
  readonly shift: Float64Array;
  /** The part of the shift that refinement takes out again. */
  readonly artificial: Float64Array;
  /** The error, in scaled units, that a unit of change between two passes leaves behind. */
  readonly errorWeights: Float64Array;
}

/** The constraint rows that are set aside as redundant, and the signs that the choice is stale. */
export interface RowChoice {
  /** The weights of the rows in use, and of those set aside. The others are zero in each. */
  readonly keptWeights: Float64Array;
  readonly droppedWeights: Float64Array;
  readonly droppedCount: number;
  /** The gap of the dropped rows when they were chosen. */
  readonly gap: number;
  /** The smallest reciprocal pivots since then. */
  readonly pivots: Float64Array;
}

type Views = Record<keyof Regions, Float64Array>;

/** All that changes in a run. */
export class State {
  readonly system: System;
  readonly machine: Machine;
  /** The machine's memory. Read it from here each time: loading a program replaces the views. */
  views: Views;

  time = 0;
  /** Displacements, velocities and integrals at `time`. */
  readonly variables: Float64Array;
  /** The latest accelerations and multipliers. */
  readonly solved: Float64Array;
  readonly scratch: Float64Array;
  /** The iterate of an algebraic loop, its latest change, and how that is measured. */
  readonly loop: Readonly<Record<'guess' | 'change' | 'weights', Float64Array>>;

  /** The true inertia with all rows in use, and with the redundant ones dropped. */
  fullInertia!: Metric;
  inertia!: Metric;
  rows!: RowChoice;
  /** The metric in which redundant constraints share their load. */
  sharing?: Metric;
  /** The metric that the factors in memory belong to. */
  factored?: Metric;
  /** The relative error that a linear solve may leave. */
  solveAccuracy = 1e-12;
  /** What made the latest evaluation useless, in case no smaller step avoids it. */
  fault?: Failure;

  readonly problems: Problem[] = [];
  readonly counts = { steps: 0, stiffSteps: 0, rejections: 0, evaluations: 0 };
  compileMs = 0;

  constructor(system: System) {
    this.system = system;
    this.machine = new Machine(system.program);
    this.views = this.#takeViews();
    this.variables = new Float64Array(system.regions.variables.size);
    this.solved = new Float64Array(system.unknownCount);
    this.scratch = this.solved.slice();
    this.loop = {
      guess: this.solved.slice(),
      change: this.solved.slice(),
      weights: this.solved.slice(),
    };
  }

  /** One second in the deck's unit: the scale of time while nothing moves. */
  get second(): number {
    return 1 / this.system.parts.units.time[1];
  }

  load(program: Program): void {
    this.machine.load(program);
    this.views = this.#takeViews();
  }

  setMode(mode: number): void {
    this.views.globals[GLOBAL.mode.offset] = mode;
  }

  setTime(time: number): void {
    this.views.globals[GLOBAL.time.offset] = time;
  }

  /** Puts the bodies where the variables say. Every other tape works on what this leaves. */
  place(time: number, variables: Float64Array): void {
    this.setTime(time);
    this.views.variables.set(variables);
    this.machine.play(this.system.tapes.place);
  }

  /** Makes these the present variables, and their poses the base of the next step. */
  commit(time: number, variables: Float64Array): void {
    this.place(time, variables);
    this.machine.play(this.system.tapes.commit);
    this.views.basePoses.set(this.views.poses);
    this.time = time;
    this.variables.set(variables);
    this.variables.fill(0, 0, this.system.freedomCount);
    this.views.variables.set(this.variables);
  }

  #takeViews(): Views {
    const regions = Object.entries(this.system.regions);
    return Object.fromEntries(
      regions.map(([name, region]) => [name, this.machine.view(region)]),
    ) as Views;
  }
}
