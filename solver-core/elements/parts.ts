// What elements turn into. The rest of the solver knows these few kinds of part, and no element.

import type { Reference } from '../deck/attributes.ts';
import type { Source } from '../deck/diagnostics.ts';
import type { UnitSystem } from '../deck/units.ts';
import type { ExpressionScope } from '../expression/scope.ts';
import type { Shape } from '../geometry/shapes.ts';
import type { Pose } from '../math/rotation.ts';
import type { Frame, Wrench } from '../symbolic/frame.ts';
import type { Scalar } from '../symbolic/scalar.ts';
import type { Vec3 } from '../symbolic/vector.ts';

/** Lengths are measured against the model's size and angles against a radian. */
export type Dimension = 'length' | 'angle';

/** value = 0 */
export interface Equation {
  readonly value: Scalar;
  readonly dimension: Dimension;
}

/** What an element's equations can ask for, beyond what an expression can. */
export interface Scope extends ExpressionScope {
  /** The value in the deck's own configuration, before assembly. */
  atStart(quantity: Scalar): Scalar;
  /** A new state with the given rate. `isSpeed` says that it is a dimension per time. */
  integral(rate: Scalar, initial: Scalar, dimension: Dimension, isSpeed?: boolean): Scalar;
}

type Scalars = readonly Scalar[];

/**
 * How a kind of body moves. Its pose is any list of numbers. Each step moves it by a
 * displacement from the pose at the step's start, with one component per freedom.
 */
export interface BodyKind {
  readonly name: string;
  readonly freedoms: readonly Dimension[];
  displaced(pose: Scalars, displacement: Scalars): Scalars;
  displacementRate(displacement: Scalars, velocity: Scalars): Scalars;
  poseRate(pose: Scalars, velocity: Scalars): Scalars;
  /** The frame of a marker, from the numbers that `Body.attach` gave for it. */
  frame(pose: Scalars, velocity: Scalars, attachment: Scalars): Frame;
  /** The generalised force that this motion takes. It must be linear in the acceleration. */
  inertialForce(motion: BodyMotion, properties: Scalars, gravity: Vec3): Scalars;
  /** The origin and the quaternion of the body's own frame, for drawing. */
  placement(pose: Scalars): Scalars;
}

export interface BodyMotion {
  readonly pose: Scalars;
  readonly velocity: Scalars;
  readonly acceleration: Scalars;
}

export interface Body {
  readonly source: Source;
  readonly kind: BodyKind;
  /** The body's own frame in the deck's configuration. */
  readonly X_WB: Pose;
  readonly pose: readonly number[];
  readonly guessedVelocity: readonly number[];
  readonly properties: readonly number[];
  readonly gyrationRadius: number;
  attach(X_WM: Pose): readonly number[];
}

export interface Marker {
  readonly source: Source;
  readonly bodyId: number;
  /** In the deck's configuration. */
  readonly X_WM: Pose;
}

/** Something that acts between two markers, given by their ids. */
export interface Connection {
  readonly source: Source;
  readonly name: Reference;
  readonly i: number;
  readonly j: number;
}

export interface Constraint extends Connection {
  equations(scope: Scope): Equation[];
}

export interface Force extends Connection {
  /** The loads at I and at J. */
  loads(scope: Scope): readonly [Wrench, Wrench];
}

/** Velocities that the deck wants at the start. A joint's outrank a body's. */
export interface VelocityCondition {
  readonly source: Source;
  readonly rank: 'joint' | 'body';
  equations(scope: Scope): Equation[];
}

export interface Channel {
  /** For example `req7.f2`. */
  readonly key: string;
  readonly name: string;
  readonly unit: string;
  readonly isUsed: boolean;
}

export interface Output {
  readonly source: Source;
  readonly channels: readonly Channel[];
  values(scope: Scope): Scalars;
}

export type Glyph = 'hinge' | 'sleeve' | 'slider' | 'ball' | 'cross' | 'plane' | 'weld' | 'other';

/** What the scene shows of an element. `At` says where: a marker's id, until it is resolved. */
export type Figure<At = number> = { readonly color?: string } & (
  | { readonly kind: 'shape'; readonly at: readonly [At]; readonly shape: Shape }
  | { readonly kind: 'joint'; readonly at: readonly [At, At]; readonly glyph: Glyph }
  | {
      readonly kind: 'coil';
      readonly at: readonly [At, At];
      readonly diameter?: number;
      readonly turns?: number;
    }
  | { readonly kind: 'spiral' | 'trace' | 'mass'; readonly at: readonly [At] }
  | { readonly kind: 'polyline'; readonly at: readonly At[] }
);

export interface IntegratorSettings {
  readonly tolerance: number;
  readonly largestStep: number;
  readonly smallestStep: number;
  readonly largestFirstStep: number;
}

export interface TransientRun {
  readonly source?: Source;
  readonly start: number;
  readonly end: number;
  /** Frames come at an interval, in a number of equal ones, or after every so many steps. */
  readonly output:
    | { readonly interval: number }
    | { readonly count: number }
    | { readonly everySteps: number };
  readonly settings: IntegratorSettings;
}

export interface Parts {
  units: UnitSystem;
  readonly bodies: Map<number, Body>;
  readonly markers: Map<number, Marker>;
  readonly constraints: Constraint[];
  readonly forces: Force[];
  gravity?: { readonly source: Source; acceleration(scope: Scope): Vec3 };
  readonly velocityConditions: VelocityCondition[];
  readonly outputs: Output[];
  readonly figures: { readonly source: Source; readonly figure: Figure }[];
  readonly runs: TransientRun[];
  /** As the commands so far have left them. */
  settings: IntegratorSettings;
  angleType: 'EULER_ANGLES' | 'YPR';
  isStopped: boolean;
}
