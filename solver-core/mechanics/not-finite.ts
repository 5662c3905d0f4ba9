import { brief } from '../deck/diagnostics.ts';
import { Failure } from '../system/failure.ts';
import { GLOBAL } from '../system/layout.ts';
import type { State } from '../system/state.ts';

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
    views.globals.subarray(GLOBAL.gravity[0].offset),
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
