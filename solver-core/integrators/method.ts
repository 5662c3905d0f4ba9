/** A one-step method with error control and dense output. It starts each step from the State. */
export interface Method {
  /** The size that it wants for its next step. */
  stepSize: number;
  /** Its cost so far, in evaluations of the equations of motion. */
  readonly work: number;
  /** Forgets all that it carried over from earlier steps. */
  restart(): void;
  /** Tries a step, into `next`. If the error is too large it lowers `stepSize` and returns false. */
  attempt(h: number, next: Float64Array): boolean;
  /** The variables at a fraction of the step just tried. */
  interpolate(fraction: number, variables: Float64Array): void;
  /** Says that the step just tried was committed. */
  accept(): void;
}
