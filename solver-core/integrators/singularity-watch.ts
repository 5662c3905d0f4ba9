import { clamp } from '../math/arrays.ts';
import { reciprocalPivot } from '../mechanics/saddle.ts';
import type { State } from '../system/state.ts';
import { Leap } from './leap.ts';

/**
 * A leap starts from no further than this, as its error is about the fourth power. From much
 * nearer, a deck that is rounded to eight digits has already begun its bend.
 */
const longestRunUp = (tolerance: number) => clamp(tolerance ** (1 / 4), 0.004, 0.015);
/** No step ends nearer than this share of that. */
const NEAREST_SHARE = 0.2;

interface Landing {
  /** How far the mechanism is from a singular position, in about radians. */
  distance: number;
  time: number;
  readonly acceleration: Float64Array;
}

/** Follows the pivots from step to step, keeps steps off singular positions, and plans the leaps. */
export class SingularityWatch {
  readonly #state: State;
  readonly #runUp: number;
  /** For each constraint, the lowest product of its reciprocal pivots so far. */
  readonly #firmest: Float64Array;
  #earlier: Landing;
  #present: Landing;
  #candidate: Landing;
  /** One leap is tried at each singular position. If it fails, ordinary steps go on. */
  #hasTried = false;

  constructor(state: State, tolerance: number) {
    const { constraints, bodies } = state.system;
    const landing = () => ({ distance: 1, time: state.time, acceleration: state.solved.slice() });
    // Only a closed loop has singular positions.
    const hasLoop = constraints.length > bodies.length || state.rows.droppedCount > 0;
    this.#state = state;
    this.#runUp = longestRunUp(tolerance);
    this.#firmest = new Float64Array(hasLoop ? constraints.length : 0).fill(Infinity);
    this.#earlier = landing();
    this.#present = landing();
    this.#candidate = landing();
  }

  /** Looks at the end of a step, just after its projection. */
  isSafeLanding(time: number): boolean {
    if (this.#firmest.length === 0) return true;
    const { factored, inertia, solved } = this.#state;
    const candidate = this.#candidate;
    candidate.distance = factored === inertia ? this.#distanceByPivots() : 1;
    candidate.time = time;
    candidate.acceleration.set(solved);

    const nearest = NEAREST_SHARE * this.#runUp;
    return this.#hasTried || candidate.distance >= nearest || this.#present.distance < nearest;
  }

  /** Says that the landing last looked at was committed. */
  accept(): void {
    const spare = this.#earlier;
    this.#earlier = this.#present;
    this.#present = this.#candidate;
    this.#candidate = spare;
    if (this.#present.distance > this.#runUp) this.#hasTried = false;
  }

  /** After a rejected step: a leap that ends as far beyond a singular position as that lies ahead. */
  proposeLeap(): { leap: Leap; h: number } | undefined {
    const { distance, time } = this.#present;
    if (this.#hasTried || distance > this.#runUp) return undefined;
    this.#hasTried = true;

    const ago = time - this.#earlier.time;
    const speed = (this.#earlier.distance - distance) / ago;
    if (!(speed > 0)) return undefined;
    return {
      leap: new Leap(this.#state, this.#earlier.acceleration, ago),
      h: (2 * distance) / speed,
    };
  }

  /** A pivot shrinks with the square of the distance. */
  #distanceByPivots(): number {
    const { system, rows } = this.#state;
    let weakening = 1;
    for (let c = 0; c < this.#firmest.length; c++) {
      const { start, dimensions } = system.constraints[c];
      let product = 1;
      for (let k = start; k < start + dimensions.length; k++) {
        if (rows.keptWeights[k] > 0) {
          product *= reciprocalPivot(this.#state, k) / system.weights[k] ** 2;
        }
      }
      this.#firmest[c] = Math.min(this.#firmest[c], product);
      weakening = Math.max(weakening, product / this.#firmest[c]);
    }
    return 1 / Math.sqrt(weakening);
  }
}
