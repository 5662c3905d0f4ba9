import { type Address, Region, Tape } from '../codegen/program.ts';
import type { Source } from '../deck/diagnostics.ts';
import type { Body, Connection, Constraint, Dimension, Parts } from '../elements/parts.ts';
import type { Block } from '../sparse/factorisation.ts';
import { input } from '../symbolic/graph.ts';
import { vec3 } from '../symbolic/vector.ts';

/** Every traced kernel finds these numbers through its first pointer. */
export const GLOBAL = {
  time: input(0, 0),
  mode: input(0, 1),
  /** 1 for the true inertia, 0 to leave only the diagonal `shift`. */
  massWeight: input(0, 2),
  gravity: vec3((k) => input(0, 3 + k)),
};

/**
 * The unknowns of a linear solve are the bodies' freedoms, then the constraints' rows.
 * The integrators' vector is displacements, then velocities, then integrals.
 */
export function createRegions() {
  return {
    globals: new Region(6),
    /** The deck's numbers, and what elements remember: start values and turn counts. */
    parameters: new Region(),
    /** Poses at the start of the step, and with the displacements applied. */
    basePoses: new Region(),
    poses: new Region(),
    /** The integrators' vector, and its rate but for the accelerations. */
    variables: new Region(),
    rates: new Region(),

    // One number for each unknown.
    rightSide: new Region(),
    solution: new Region(),
    /** The accelerations and multipliers that expressions read. */
    resolved: new Region(),
    /** Added to the diagonal of the saddle-point matrix. */
    shift: new Region(),
    /** How far each constraint row is from zero, and how fast that changes. */
    gaps: new Region(),
    slips: new Region(),

    /** The blocks of the matrix, and of its factors. */
    blocks: new Region(),
    factors: new Region(),

    conditions: new Region(),
    switches: new Region(),
    channels: new Region(),
    scene: new Region(),
  };
}

export function createTapes() {
  const tape = () => new Tape<Source>();
  return {
    /** poses, from basePoses and the displacements */
    place: tape(),
    /** Moves the displacements by the solution. */
    nudge: tape(),
    /** Sets start values and initial integrals. */
    start: tape(),
    /** Stores the turn counts. */
    commit: tape(),
    /** the mass blocks */
    mass: tape(),
    /** the constraint blocks G, and the rows of rightSide */
    jacobian: tape(),
    /** rates, and the freedoms of rightSide */
    forces: tape(),
    /** gaps and slips */
    violation: tape(),
    /** Adds Gᵀλ to rightSide, with λ from resolved. */
    reactions: tape(),
    conditions: tape(),
    /** Numbers that change whenever time crosses a corner or a jump of an expression. */
    switches: tape(),
    channels: tape(),
    scene: tape(),
  };
}

export type Regions = ReturnType<typeof createRegions>;
export type Tapes = ReturnType<typeof createTapes>;

/** A body or a constraint: a run of unknowns, and a node of the block matrix. */
export interface Node {
  readonly source: Source;
  readonly node: number;
  readonly start: number;
  readonly dimensions: readonly Dimension[];
}

export interface PlacedBody extends Node {
  readonly body: Body;
  readonly poseOffset: number;
}

export interface PlacedConstraint extends Node {
  readonly constraint: Constraint;
  /** ∂ġ/∂v for each body that it acts on. */
  readonly jacobians: readonly { readonly body: PlacedBody; readonly block: Block }[];
}

export interface Integral {
  readonly source: Source;
  readonly dimension: Dimension;
  readonly isSpeed: boolean;
}

/** What the stages of compilation share and fill. */
export interface Layout {
  readonly parts: Parts;
  readonly regions: Regions;
  readonly tapes: Tapes;
  /** The bodies that move. */
  readonly bodies: ReadonlyMap<Body, PlacedBody>;
  readonly freedomCount: number;
  readonly constraints: Map<Connection, PlacedConstraint>;
  readonly integrals: Integral[];
  readonly connectionsByName: ReadonlyMap<string, Connection>;
  readonly connectionsByMarker: ReadonlyMap<number, readonly Connection[]>;
}

export const velocityAddress = (layout: Layout, { start }: PlacedBody): Address =>
  layout.regions.variables.at(layout.freedomCount + start);
