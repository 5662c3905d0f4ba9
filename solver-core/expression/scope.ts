import type { Reference } from '../deck/attributes.ts';
import type { Frame, Wrench } from '../symbolic/frame.ts';
import type { Scalar } from '../symbolic/scalar.ts';
import { type Vec3, vec3 } from '../symbolic/vector.ts';

export const MARKER = 'Reference_Marker';

/** What an expression can ask of the model while it is traced. */
export interface ExpressionScope {
  readonly time: Scalar;
  /** The number of the analysis, as MODE gives it. */
  readonly mode: Scalar;
  /** A number that is read from memory, so that changing it compiles nothing. */
  parameter(value: number): Scalar;
  /** The frame of a marker. Id 0 is the global frame. */
  marker(id: number): Frame;
  /** The derivative by time, following the motion. */
  rate(quantity: Scalar): Scalar;
  /** Keeps an angle continuous where it jumps by a period, so that it counts whole turns. */
  unwrapped(angle: Scalar, period?: number): Scalar;
  /** What an element exerts on the body under its I marker (side 0) or J marker (side 1). */
  loadOf(element: Reference, side: 0 | 1): Wrench;
  /** What all elements between two markers exert at the first. With J = 0, all that act there. */
  loadBetween(i: number, j: number): Wrench;
}

export const rateOf = (scope: ExpressionScope, v: Vec3): Vec3 => vec3((k) => scope.rate(v[k]));
