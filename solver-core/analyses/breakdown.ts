import { brief, namesOf, type Source } from '../deck/diagnostics.ts';
import { largestWeighted } from '../math/arrays.ts';
import { sizeAt, standingOut } from '../mechanics/nodes.ts';
import { STIFF, unreachablePart } from '../mechanics/redundancy.ts';
import { geometricMetric, refactor, solveRows } from '../mechanics/saddle.ts';
import { Failure } from '../system/failure.ts';
import type { PlacedConstraint } from '../system/layout.ts';
import type { State } from '../system/state.ts';
import { LARGEST_MISFIT } from './assembly.ts';

/** Bodies that must move this much faster than their drive are at a dead point. */
const LOCKED_RATIO = 1e3;

/** The motions that do the work of driving the mechanism, and how much faster it moves than they. */
function analyseDrive(state: State): { drivers: Source[]; ratio: number } {
  const { machine, system, views } = state;
  const { freedomCount, unknownCount, weights } = system;

  // With the bodies held still, all that is left of the slips is what the motions demand.
  views.variables.fill(0, freedomCount, 2 * freedomCount);
  machine.play(system.tapes.violation);
  refactor(state, geometricMetric(system, STIFF));
  solveRows(state, views.slips);

  const power = ({ start, dimensions }: PlacedConstraint) =>
    Math.abs(
      dimensions.reduce((sum, _, k) => sum + views.solution[start + k] * views.slips[start + k], 0),
    );
  const demanded = largestWeighted(views.slips, weights, freedomCount, unknownCount);
  return {
    drivers: standingOut(system.constraints, power, 0.01),
    ratio: largestWeighted(views.solution, weights, 0, freedomCount) / demanded,
  };
}

/** Why no step, however small, can be taken from the present state. */
export function explainBreakdown(
  state: State,
  redundantAtStart: number,
  worst: Source | undefined,
): Failure {
  if (state.fault) return state.fault;

  const { constraints, weights, freedomCount, unknownCount } = state.system;
  const when = `at time ${brief(state.time, 6)}`;
  state.place(state.time, state.variables);
  const { drivers, ratio } = analyseDrive(state);

  if (drivers.length > 0 && (ratio > LOCKED_RATIO || state.rows.droppedCount > redundantAtStart)) {
    const [driver, ...others] = drivers;
    const company = others.length > 0 ? `, together with ${namesOf(others)}` : '';
    return new Failure(
      'lock-up',
      driver,
      `the mechanism locks up ${when}: this motion drives it to the end of its travel${company}. ` +
        'Reduce the motion, drive another joint, or change the lengths of the links.',
    );
  }

  const misfit = unreachablePart(state, state.views.gaps);
  if (largestWeighted(state.views.gaps, weights, freedomCount, unknownCount) > LARGEST_MISFIT / 2) {
    const open = standingOut(constraints, (node) => sizeAt(node, misfit, weights), 0.01);
    const culprit = drivers.find((driver) => open.includes(driver)) ?? open[0];
    const others = open.filter((source) => source !== culprit);
    return new Failure(
      'conflict',
      culprit,
      `it cannot be satisfied ${when}${others.length > 0 ? `: it conflicts with ${namesOf(others)}` : ''}. ` +
        'Remove a motion or a joint, or make them agree. A start at a singular position needs ' +
        'initial velocities that choose a branch.',
    );
  }

  return new Failure(
    'step-size',
    worst,
    `its motion cannot be followed ${when}: no step is small enough for the tolerance. ` +
      'Look for a force that grows without bound or jumps, or loosen integr_tol.',
  );
}
