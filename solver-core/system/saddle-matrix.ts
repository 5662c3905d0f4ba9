import { type Block, type BlockMatrix, transposedBlock } from '../sparse/factorisation.ts';
import { eliminationOrder } from '../sparse/ordering.ts';
import { diagonalPattern } from '../sparse/pattern.ts';
import type { PlacedBody, PlacedConstraint, Regions } from './layout.ts';

export interface Unknowns {
  readonly regions: Regions;
  readonly bodies: readonly PlacedBody[];
  readonly constraints: readonly PlacedConstraint[];
}

/** A body with six freedoms can follow any joint. */
const FULL_FREEDOMS = 6;

/** An order for the matrix [A Gᵀ; G −E], where A couples the given pairs of bodies. */
export function saddleOrder(
  { bodies, constraints }: Unknowns,
  couplings: readonly [number, number][],
  isApproximate: boolean,
): number[] {
  return eliminationOrder({
    bodyCount: bodies.length,
    constraints: constraints.map(({ jacobians }) => jacobians.map(({ body }) => body.node)),
    couplings,
    canFollow: (node) => bodies[node].dimensions.length >= FULL_FREEDOMS,
    isApproximate,
  });
}

/** The matrix [A Gᵀ; G −E], from the blocks of A. The diagonal −E is read from `shift`. */
export function saddleMatrix(
  { regions, bodies, constraints }: Unknowns,
  bodyBlocks: BlockMatrix['blocks'],
  form: Pick<BlockMatrix, 'symmetric' | 'complex'>,
): BlockMatrix {
  const blocks = [...bodyBlocks];
  for (const { node, start, dimensions, jacobians } of constraints) {
    const compliance: Block = {
      pattern: diagonalPattern(dimensions.length),
      address: regions.shift.at(start),
    };
    blocks.push([node, node, compliance]);
    for (const { body, block } of jacobians) {
      blocks.push([node, body.node, block]);
      if (!form.symmetric) blocks.push([body.node, node, transposedBlock(block)]);
    }
  }
  return { ...form, blocks, starts: [...bodies, ...constraints].map(({ start }) => start) };
}
