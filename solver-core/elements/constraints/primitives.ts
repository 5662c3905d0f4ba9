// The geometric conditions from which joints are made.

import { type Frame, separation } from '../../symbolic/frame.ts';
import type { Scalar } from '../../symbolic/scalar.ts';
import { dot, type Vec3 } from '../../symbolic/vector.ts';
import type { Equation } from '../parts.ts';

export const length = (value: Scalar): Equation => ({ value, dimension: 'length' });
export const angle = (value: Scalar): Equation => ({ value, dimension: 'angle' });

export const perpendicular = (a: Vec3, b: Vec3): Equation => angle(dot(a, b));

/** How far I's origin lies from J's, along a direction. */
export const offsetAlong = (i: Frame, j: Frame, direction: Vec3): Scalar =>
  dot(separation(i, j), direction);

export const coincident = (i: Frame, j: Frame) => separation(i, j).map(length);

export const inPlane = (i: Frame, j: Frame) => [length(offsetAlong(i, j, j.z))];

export const inLine = (i: Frame, j: Frame) =>
  [j.x, j.y].map((across) => length(offsetAlong(i, j, across)));

/** `coincident` on J's axes. A planar linkage's redundant rows are then apart from its others. */
export const pinned = (i: Frame, j: Frame) => [...inLine(i, j), ...inPlane(i, j)];

export const parallelAxes = (i: Frame, j: Frame) => [
  perpendicular(i.z, j.x),
  perpendicular(i.z, j.y),
];

export const sameOrientation = (i: Frame, j: Frame) => [
  ...parallelAxes(i, j),
  perpendicular(i.x, j.y),
];
