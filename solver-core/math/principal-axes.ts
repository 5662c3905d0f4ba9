import { IDENTITY, type Matrix3, product, transposed, turnAbout } from './rotation.ts';
import { type Triple, triple } from './vector.ts';

/** Jacobi's method converges quadratically: a 3 × 3 matrix needs about four sweeps. */
const SWEEPS = 10;

/** The eigenvalues of a symmetric matrix, and its eigenvectors as right-handed axes. */
export function principalAxes(symmetric: Matrix3): { values: Triple; axes: Matrix3 } {
  let turned = symmetric;
  let axes = IDENTITY;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let axis = 0; axis < 3; axis++) {
      const p = (axis + 1) % 3;
      const q = (axis + 2) % 3;
      const coupling = turned[p][q];
      const diagonal = Math.abs(turned[p][p]) + Math.abs(turned[q][q]);
      if (Math.abs(coupling) <= Number.EPSILON * diagonal) continue;

      const turn = turnAbout(axis, Math.atan((2 * coupling) / (turned[p][p] - turned[q][q])) / 2);
      turned = product(transposed(turn), turned, turn);
      axes = product(axes, turn);
    }
  }
  return { values: triple((k) => turned[k][k]), axes };
}
