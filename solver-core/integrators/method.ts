/** A way to take one step from the State. */
export interface Step {
  /** Tries it, into `next`, and returns whether that is good enough. */
  attempt(h: number, next: Float64Array): boolean;
  /** The variables at a fraction of the step just tried. */
  interpolate(fraction: number, variables: Float64Array): void;
}

/** A one-step method with error control. */
export interface Method extends Step {
  /** The size that it wants for its next step. A failed attempt lowers it. */
  stepSize: number;
  /** Its cost so far, in evaluations of the equations of motion. */
  readonly work: number;
  /** Forgets all that it carried over from earlier steps. */
  restart(): void;
  /** Says that the step just tried was committed. */
  accept(): void;
}
