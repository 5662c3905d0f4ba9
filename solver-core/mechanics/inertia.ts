// The metric of the dynamics. A body with next to no inertia is padded with some, so that its
// pivot exists, and refinement takes the padding out again. That converges as long as each free
// motion moves real inertia, which is tested here.

import { namesOf } from '../deck/diagnostics.ts';
import { largestWeighted } from '../math/arrays.ts';
import { blockValues } from '../sparse/pattern.ts';
import { Failure } from '../system/failure.ts';
import type { PlacedBody } from '../system/layout.ts';
import type { Metric, State } from '../system/state.ts';
import { irregular, sizeAt, standingOut } from './nodes.ts';
import { withoutRows } from './redundancy.ts';
import { applyMetric, factor } from './saddle.ts';

/** Relative to a row's own pivot: well above round-off, and usually too small to need refining. */
const COMPLIANCE = 1e-12;
/** Relative to the largest inertia. Less would cost more digits in the factorisation. */
const FIRST_PADDING = 1e-7;
/** Where padding outweighs what a motion really moves, it is cut by this, so many times. */
const PADDING_CUT = 1e-3;
const MOST_CUTS = 2;
/** Each pass of refinement must shrink the padding's effect to this. */
const SLOWEST_CONTRACTION = 0.01;
/** Padding also enters the reactions, so it always gets a second pass. */
const LEAST_CONTRACTION = 1e-3;
const POWER_ITERATIONS = 3;

function massDiagonal(state: State): Float64Array {
  const { system, views } = state;
  const none = new Float64Array(system.unknownCount);
  applyMetric(state, { massWeight: 1, shift: none, artificial: none, errorWeights: none });

  const diagonal = new Float64Array(system.freedomCount);
  for (const { node, start } of system.bodies) {
    const { pattern, address } = system.masses[node];
    diagonal.set(
      blockValues(pattern, views.blocks, address.offset).map((row, k) => row[k]),
      start,
    );
  }
  return diagonal;
}

function paddedMetric(
  state: State,
  masses: Float64Array,
  padding: Float64Array,
  contraction: number,
): Metric {
  const { constraints, weights, unknownCount, freedomCount } = state.system;
  const shift = new Float64Array(unknownCount);
  shift.set(padding);

  for (const { start, dimensions, jacobians } of constraints) {
    // The mean scaled diagonal of G·M⁻¹·Gᵀ, which does not depend on how the joint is turned.
    let mobility = 0;
    for (const { body, block } of jacobians) {
      const G = blockValues(block.pattern, state.views.blocks, block.address.offset);
      for (let r = 0; r < G.length; r++) {
        for (let c = 0, k = body.start; c < G[r].length; c++, k++) {
          mobility += (G[r][c] * weights[start + r]) ** 2 / (masses[k] + padding[k]) / G.length;
        }
      }
    }
    for (let k = start; k < start + dimensions.length; k++) {
      shift[k] = (-COMPLIANCE * (mobility || 1)) / weights[k] ** 2;
    }
  }

  const errorWeights = shift.map((entry, k) =>
    k < freedomCount ? Math.sign(entry) * contraction * weights[k] : -entry * weights[k],
  );
  return { massWeight: 1, shift, artificial: shift, errorWeights };
}

/** What is left of a motion of the padded freedoms after each has pushed with its padding alone. */
function paddingEcho(state: State, padding: Float64Array): Float64Array {
  const { machine, system } = state;
  const { solution } = state.views;
  for (let k = 0; k < padding.length; k++) solution[k] = irregular(k) / system.weights[k];
  for (let pass = 0; pass < POWER_ITERATIONS; pass++) {
    for (let k = 0; k < padding.length; k++) solution[k] *= padding[k];
    solution.fill(0, padding.length);
    machine.play(system.factorisation.solve);
  }
  return padding.map((pad, k) => Math.sign(pad) * solution[k]);
}

function noInertia(state: State, bodies: PlacedBody[], echo: Float64Array): Failure {
  const [culprit, ...others] = standingOut(
    bodies,
    (body) => sizeAt(body, echo, state.system.weights),
    0,
  );
  const company = others.length > 0 ? ` So can ${namesOf(others)}.` : '';
  return new Failure(
    'no-inertia',
    culprit,
    'it can move in a way that has no mass or inertia, so that motion is undetermined. ' +
      `Give it mass and inertia, or constrain the motion.${company}`,
  );
}

/** The metric for the present poses, with the constraint blocks in memory. */
export function inertiaMetric(state: State, droppedRows: readonly number[]): Metric {
  const { bodies, weights, freedomCount } = state.system;
  const masses = massDiagonal(state);
  const largest = masses.reduce((most, mass, k) => Math.max(most, mass / weights[k] ** 2), 0);
  const floors = new Float64Array(freedomCount).fill(FIRST_PADDING * (largest || 1));

  for (let cuts = 0; ; cuts++) {
    const padding = floors.map((floor, k) =>
      masses[k] < floor * weights[k] ** 2 ? floor * weights[k] ** 2 : 0,
    );
    const metric = paddedMetric(state, masses, padding, SLOWEST_CONTRACTION);
    if (padding.every((pad) => pad === 0)) return metric;

    factor(state, withoutRows(metric, droppedRows));
    const echo = paddingEcho(state, padding);
    const limit = SLOWEST_CONTRACTION ** POWER_ITERATIONS;
    const slow = bodies.filter((body) => !(sizeAt(body, echo, weights) <= limit));
    if (slow.length === 0) {
      const contraction = largestWeighted(echo, weights, 0, freedomCount) ** (1 / POWER_ITERATIONS);
      return paddedMetric(state, masses, padding, Math.max(contraction, LEAST_CONTRACTION));
    }
    if (cuts === MOST_CUTS) throw noInertia(state, slow, echo);

    for (const { start, dimensions } of slow) {
      floors.fill(floors[start] * PADDING_CUT, start, start + dimensions.length);
    }
  }
}
