import { angleAbout } from '../../expression/measures.ts';
import type { Frame } from '../../symbolic/frame.ts';
import { add, atan2, ifPositive, mul, neg, type Scalar, sub } from '../../symbolic/scalar.ts';
import { dot } from '../../symbolic/vector.ts';
import type { Equation, Glyph, Scope } from '../parts.ts';
import {
  angle,
  coincident,
  inLine,
  inPlane,
  length,
  offsetAlong,
  parallelAxes,
  perpendicular,
  pinned,
  sameOrientation,
} from './primitives.ts';

export interface JointSizes {
  readonly pitch?: number;
  readonly pitch_diameter?: number;
}

export interface JointType {
  readonly glyph: Glyph;
  equations(i: Frame, j: Frame, scope: Scope, sizes: JointSizes): Equation[];
}

const type = (glyph: Glyph, equations: JointType['equations']): JointType => ({ glyph, equations });

/** Travel along J's z axis follows a turn, counted from the deck's configuration. */
function geared(i: Frame, j: Frame, scope: Scope, turn: Scalar, travelPerRadian: number) {
  const slip = sub(offsetAlong(i, j, j.z), mul(scope.parameter(travelPerRadian), turn));
  return [length(sub(slip, scope.atStart(slip)))];
}

/** The shafts turn alike. Which form is regular depends on whether their z axes are opposed. */
function equalSpin(i: Frame, j: Frame, scope: Scope): Equation {
  const mirrored = dot(i.y, j.x);
  const signed = ifPositive(scope.atStart(dot(i.z, j.z)), neg(mirrored), mirrored);
  return angle(add(dot(i.x, j.y), signed));
}

const PRIMITIVES = {
  INLINE: type('other', inLine),
  INPLANE: type('plane', inPlane),
  ORIENTATION: type('other', sameOrientation),
  PARALLEL_AXES: type('other', parallelAxes),
  PERPENDICULAR: type('other', (i, j) => [perpendicular(i.z, j.z)]),
};

export const JPRIM_TYPES = { ATPOINT: type('ball', coincident), ...PRIMITIVES };

export const JOINT_TYPES = {
  REVOLUTE: type('hinge', (i, j) => [...pinned(i, j), ...parallelAxes(i, j)]),
  TRANSLATIONAL: type('slider', (i, j) => [...inLine(i, j), ...sameOrientation(i, j)]),
  CYLINDRICAL: type('sleeve', (i, j) => [...inLine(i, j), ...parallelAxes(i, j)]),
  SPHERICAL: type('ball', coincident),
  UNIVERSAL: type('cross', (i, j) => [...coincident(i, j), perpendicular(i.z, j.z)]),
  HOOKE: type('ball', (i, j) => [...coincident(i, j), perpendicular(i.x, j.y)]),
  CONSTANT_VELOCITY: type('ball', (i, j, scope) => [...coincident(i, j), equalSpin(i, j, scope)]),
  PLANAR: type('plane', (i, j) => [...inPlane(i, j), ...parallelAxes(i, j)]),
  FIXED: type('weld', (i, j) => [...coincident(i, j), ...sameOrientation(i, j)]),
  FREE: type('other', () => []),
  SCREW: type('sleeve', (i, j, scope, { pitch = 0 }) =>
    geared(i, j, scope, angleAbout(scope, 2, i, j), pitch / (2 * Math.PI)),
  ),
  RACK_PINION: type('other', (i, j, scope, { pitch_diameter = 0 }) => {
    const turn = scope.unwrapped(atan2(neg(dot(i.y, j.z)), dot(i.x, j.z)));
    return geared(i, j, scope, turn, pitch_diameter / 2);
  }),
  ...PRIMITIVES,
};
