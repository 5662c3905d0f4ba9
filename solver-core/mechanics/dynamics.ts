import { brief } from '../deck/diagnostics.ts';
import { largestWeighted } from '../math/arrays.ts';
import { Failure } from '../system/failure.ts';
import type { State } from '../system/state.ts';
import { sizeAt, standingOut } from './nodes.ts';
import { factor, geometricMetric, refactor, solveRefined } from './saddle.ts';

/** Round-off in the self-stress is about 1e-16 divided by this. */
const SHARING_COMPLIANCE = 1e-9;
const SHARING_ACCURACY = 1e-12;
const MOST_LOOP_PASSES = 50;

const areFinite = (values: Float64Array) => values.every(Number.isFinite);

/** The first element that gives a value that is not a number, if the poses themselves are sound. */
export function findNotFinite(state: State, time: number): Failure | undefined {
  const { machine, views, system } = state;
  if (!areFinite(views.variables) || !areFinite(views.poses)) return undefined;

  const written = [
    views.rightSide,
    views.rates,
    views.gaps,
    views.slips,
    views.globals.subarray(3),
  ];
  for (const values of [...written, views.resolved]) values.fill(0);
  for (const tape of [system.tapes.violation, system.tapes.jacobian, system.tapes.forces]) {
    machine.play(tape);
    if (written.every(areFinite)) continue;

    for (const values of written) values.fill(0);
    for (const owner of machine.playStepwise(tape)) {
      if (written.every(areFinite)) continue;
      return new Failure(
        'not-finite',
        owner,
        `its value or a derivative of it is not a finite number at time ${brief(time, 6)}. ` +
          'Look for a division by zero, or a root, power or logarithm of a negative number.',
      );
    }
  }
  return undefined;
}

function solveOnce(state: State): void {
  refactor(state, state.inertia);
  state.machine.play(state.system.tapes.forces);
  solveRefined(state, state.solveAccuracy, state.second ** -2);
  state.solved.set(state.views.solution);
  state.counts.evaluations++;
}

/**
 * Lets expressions read the latest solution. With `shareLoads`, redundant constraints take their
 * part: of all multipliers that exert the same forces, those of least size are chosen.
 */
export function publishSolution(state: State, shareLoads: boolean): void {
  const { machine, system, views } = state;
  views.resolved.set(state.solved);
  if (!shareLoads || state.rows.droppedCount === 0) return;

  views.rightSide.fill(0);
  machine.play(system.tapes.reactions);
  state.sharing ??= geometricMetric(system, SHARING_COMPLIANCE);
  factor(state, state.sharing);
  let load = 0;
  for (let k = 0; k < system.freedomCount; k++) {
    load = Math.max(load, Math.abs(views.rightSide[k]) / system.weights[k]);
  }
  if (!solveRefined(state, SHARING_ACCURACY, load)) return;
  for (let k = system.freedomCount; k < system.unknownCount; k++)
    views.resolved[k] = views.solution[k];
}

/**
 * Forces that read accelerations or reactions are solved together with them, by fixed-point
 * iteration with Aitken's relaxation (Irons and Tuck, 1969).
 */
function solveLoop(state: State, time: number): void {
  const { system, views } = state;
  const { weights, freedomCount } = system;
  const { guess, change } = state.loop;
  let relaxation = 1;

  guess.set(views.resolved);
  for (let pass = 0; pass < MOST_LOOP_PASSES; pass++) {
    solveOnce(state);
    publishSolution(state, system.forcesRead.reactions);

    // Multipliers are forces, so their scale is the inverse of their row's. They are all compared
    // as shares of the largest of their kind.
    const { resolved } = views;
    const motion = Math.max(
      largestWeighted(resolved, weights, 0, freedomCount),
      state.second ** -2,
    );
    let load = Number.MIN_VALUE;
    for (let k = freedomCount; k < guess.length; k++)
      load = Math.max(load, Math.abs(resolved[k]) / weights[k]);

    let [size, slope, curvature] = [0, 0, 0];
    for (let k = 0; k < guess.length; k++) {
      const weight = k < freedomCount ? weights[k] / motion : 1 / (weights[k] * load);
      const next = resolved[k] - guess[k];
      slope += change[k] * (next - change[k]) * weight ** 2;
      curvature += ((next - change[k]) * weight) ** 2;
      size = Math.max(size, Math.abs(next * weight));
      change[k] = next;
    }
    if (size <= Math.max(state.solveAccuracy, state.rows.droppedCount > 0 ? 1e-6 : 1e-12)) return;
    if (Number.isNaN(size)) return;

    if (pass > 0 && curvature > 0) relaxation *= -slope / curvature;
    for (let k = 0; k < guess.length; k++) guess[k] += relaxation * change[k];
    resolved.set(guess);
  }

  const [culprit] = standingOut(system.bodies, (body) => sizeAt(body, change, weights), 1);
  state.fault = new Failure(
    'algebraic-loop',
    culprit,
    `at time ${brief(time, 6)}, no accelerations and reactions agree with the forces on it that ` +
      'are computed from them. Weaken that dependence.',
  );
  views.resolved.fill(0);
  state.solved.fill(Number.NaN);
}

/** Solves the equations of motion at the present poses, into `solved`. Returns whether it could. */
export function accelerate(state: State, time: number): boolean {
  const { forcesRead, weights, freedomCount } = state.system;
  if (forcesRead.accelerations || forcesRead.reactions) solveLoop(state, time);
  else solveOnce(state);

  if (Number.isFinite(largestWeighted(state.solved, weights, 0, freedomCount))) return true;
  state.fault ??= findNotFinite(state, time);
  return false;
}

/** The rate of the integrators' vector. It is not finite if the equations have no solution. */
export function evaluateRates(
  state: State,
  time: number,
  variables: Float64Array,
  rates: Float64Array,
): void {
  const { freedomCount } = state.system;
  state.place(time, variables);
  accelerate(state, time);
  rates.set(state.views.rates);
  for (let k = 0; k < freedomCount; k++) rates[freedomCount + k] = state.solved[k];
}
