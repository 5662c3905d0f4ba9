import { link, type Program } from '../codegen/program.ts';
import { keyOf } from '../deck/attributes.ts';
import type { Body, Channel, Connection, Dimension, Parts } from '../elements/parts.ts';
import { memo } from '../math/arrays.ts';
import { type Block, type Factorisation, planFactorisation } from '../sparse/factorisation.ts';
import { compileBody } from './compile-bodies.ts';
import { compileConstraint } from './compile-constraints.ts';
import { compileForce, compileGravity } from './compile-forces.ts';
import {
  type ConditionRow,
  compileChannels,
  compileConditions,
  compileScene,
} from './compile-outputs.ts';
import type { Contribution } from './contribution.ts';
import {
  createRegions,
  createTapes,
  type Integral,
  type Layout,
  type PlacedBody,
  type Tapes,
} from './layout.ts';
import { saddleMatrix, saddleOrder, type Unknowns } from './saddle-matrix.ts';
import { characteristicLength } from './scale.ts';

/** What reads the solution of the equations of motion, and which part of it. */
export interface Reads {
  readonly accelerations: boolean;
  readonly reactions: boolean;
}

/** A model, compiled. It never changes, and any number of runs may share it. */
export interface System extends Unknowns {
  readonly parts: Parts;
  readonly program: Program;
  readonly tapes: Tapes;
  readonly factorisation: Factorisation;
  readonly masses: readonly Block[];
  readonly contributions: readonly Contribution[];
  readonly conditions: readonly ConditionRow[];
  readonly integrals: readonly Integral[];
  readonly channels: readonly Channel[];
  readonly freedomCount: number;
  readonly unknownCount: number;
  /** The size of one unit of each dimension, and the reciprocal of that for each unknown. */
  readonly sizes: Readonly<Record<Dimension, number>>;
  readonly weights: Float64Array;
  /** Where the reciprocal pivot of each unknown lies among the factors. */
  readonly pivotOffsets: Int32Array;
  readonly forcesRead: Reads;
  readonly outputsRead: Reads;
}

function createLayout(parts: Parts): Layout {
  const regions = createRegions();
  const bodies = new Map<Body, PlacedBody>();
  for (const body of parts.bodies.values()) {
    const dimensions = body.kind.freedoms;
    if (dimensions.length === 0) continue;
    const start = regions.solution.reserve(dimensions.length).offset;
    const poseOffset = regions.basePoses.append(body.pose).offset;
    bodies.set(body, {
      source: body.source,
      node: bodies.size,
      start,
      dimensions,
      body,
      poseOffset,
    });
  }
  const freedomCount = regions.solution.size;
  regions.poses.reserve(regions.basePoses.size);
  regions.variables.reserve(2 * freedomCount);
  regions.rates.reserve(2 * freedomCount);

  const connectionsByName = new Map<string, Connection>();
  const connectionsByMarker = new Map<number, Connection[]>();
  for (const connection of [...parts.constraints, ...parts.forces]) {
    connectionsByName.set(keyOf(connection.name), connection);
    for (const id of new Set([connection.i, connection.j])) {
      memo(connectionsByMarker, id, () => []).push(connection);
    }
  }

  return {
    parts,
    regions,
    tapes: createTapes(),
    bodies,
    freedomCount,
    constraints: new Map(),
    integrals: [],
    connectionsByName,
    connectionsByMarker,
  };
}

const anyOf = (reads: readonly Reads[]): Reads => ({
  accelerations: reads.some(({ accelerations }) => accelerations),
  reactions: reads.some(({ reactions }) => reactions),
});

/** `withScene` adds the outputs that the app draws. */
export function compileSystem(parts: Parts, withScene: boolean): System {
  const layout = createLayout(parts);
  const { regions, tapes } = layout;
  const bodies = [...layout.bodies.values()];

  // Gravity comes before the bodies that weigh, and they before the forces that add to them.
  compileGravity(layout);
  const compiledBodies = bodies.map((body) => compileBody(layout, body));
  const reactions = parts.constraints.flatMap((constraint) =>
    compileConstraint(layout, constraint),
  );
  const forces = parts.forces.map((force) => compileForce(layout, force));
  const conditions = compileConditions(layout);
  const outputs = [...compileChannels(layout), ...(withScene ? compileScene(layout) : [])];

  const unknownCount = regions.solution.size;
  for (const name of ['rightSide', 'resolved', 'shift', 'gaps', 'slips'] as const) {
    regions[name].reserve(unknownCount);
  }

  const unknowns = { regions, bodies, constraints: [...layout.constraints.values()] };
  const masses = compiledBodies.map(({ mass }) => mass);
  const matrix = saddleMatrix(
    unknowns,
    masses.map((mass, node) => [node, node, mass]),
    { symmetric: true, complex: false },
  );
  const order = saddleOrder(unknowns, [], false);
  const factorisation = planFactorisation(matrix, order, regions.factors, regions.solution);

  const sizes = { length: characteristicLength(parts), angle: 1 };
  const dimensions = [...bodies, ...unknowns.constraints].flatMap((node) => node.dimensions);
  const pivotOffsets = factorisation.pivots.flatMap(({ pattern, address }) =>
    pattern.entries.map((row, k) => address.offset + row[k].re.offset),
  );

  return {
    ...unknowns,
    parts,
    program: link(Object.values(regions), [
      ...Object.values(tapes),
      factorisation.factor,
      factorisation.solve,
    ]),
    tapes,
    factorisation,
    masses,
    contributions: [...[...compiledBodies, ...forces].map((one) => one.contribution), ...reactions],
    conditions,
    integrals: layout.integrals,
    channels: parts.outputs.flatMap(({ channels }) => channels),
    freedomCount: layout.freedomCount,
    unknownCount,
    sizes,
    weights: Float64Array.from(dimensions, (dimension) => 1 / sizes[dimension]),
    pivotOffsets: Int32Array.from(pivotOffsets),
    forcesRead: anyOf(forces.map(({ reads }) => reads)),
    outputsRead: anyOf(outputs),
  };
}
