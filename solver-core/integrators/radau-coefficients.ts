// The constants of Radau IIA with three stages (Hairer and Wanner, Solving ODEs II, IV.5 and IV.8).

const ROOT_6 = Math.sqrt(6);
export const NODES = [(4 - ROOT_6) / 10, (4 + ROOT_6) / 10, 1];
export const ERROR = [(-13 - 7 * ROOT_6) / 3, (-13 + 7 * ROOT_6) / 3, -1 / 3];

/** The inverse of the method's matrix has the eigenvalues γ and α ± iβ, with eigenvectors T. */
export const GAMMA = 3 + Math.cbrt(9) - Math.cbrt(3);
export const ALPHA = 3 + (Math.cbrt(3) - Math.cbrt(9)) / 2;
export const BETA = (3 ** (5 / 6) + 3 ** (7 / 6)) / 2;
export const T = [
  [0.09443876248897524, -0.1412552950209542, 0.03002919410514742],
  [0.2502131229653333, 0.20412935229379994, -0.3829421127572619],
  [1, 1, 0],
];
export const T_INVERSE = [
  [4.178718591551904, 0.32768282076106237, 0.5233764454994495],
  [-4.178718591551904, -0.32768282076106237, 0.47662355450055044],
  [0.5028726349457868, -2.571926949855605, 0.5960392048282249],
];

/** The weight of stage `s` in the collocation polynomial, which is zero at the step's start. */
export function collocationWeight(s: number, fraction: number): number {
  let weight = fraction / NODES[s];
  for (let other = 0; other < NODES.length; other++) {
    if (other !== s) weight *= (fraction - NODES[other]) / (NODES[s] - NODES[other]);
  }
  return weight;
}

/** The derivative of that weight by the fraction. */
export function collocationSlope(s: number, fraction: number): number {
  const [a, b] = [NODES[(s + 1) % 3], NODES[(s + 2) % 3]];
  const slope = 3 * fraction ** 2 - 2 * (a + b) * fraction + a * b;
  return slope / (NODES[s] * (NODES[s] - a) * (NODES[s] - b));
}
