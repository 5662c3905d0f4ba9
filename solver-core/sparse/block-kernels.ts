// The steps of a block factorisation A = L·D·U without pivoting, and of its solve.
//
// A factored pivot holds L below its diagonal, D⁻¹ on it, and U above it unless U = Lᵀ.
// Below a pivot k, the panel of node i is A_ik·U⁻¹; beside it, the panel is (L⁻¹·A_ki)ᵀ.
// Both have the same shape, and in a symmetric matrix they are one block.

import { compileKernel, type Kernel, type Store } from '../codegen/kernel.ts';
import { memo, range } from '../math/arrays.ts';
import { type Complex, lessProduct, productOf, real, reciprocal } from '../symbolic/complex.ts';
import { input } from '../symbolic/graph.ts';
import { ZERO } from '../symbolic/scalar.ts';
import { type Entries, type Pattern, readBlock, transpose, writeBlock } from './pattern.ts';

export interface MatrixForm {
  readonly symmetric: boolean;
  /** A complex vector alternates real and imaginary parts. */
  readonly complex: boolean;
}

/** A kernel that writes a block at slot 0, from the blocks at the slots after it. */
export interface BlockStep {
  readonly kernel: Kernel;
  readonly pattern: Pattern;
  /** The result equals the first operand. */
  readonly isCopy: boolean;
}

const NOTHING = real(ZERO);
const steps = new Map<string, BlockStep>();
const sweeps = new Map<string, Kernel>();

function blockStep(
  name: string,
  operands: (Pattern | undefined)[],
  compute: (...blocks: Entries[]) => Entries,
): BlockStep {
  return memo(steps, `${name} ${operands.map((operand) => operand?.id)}`, () => {
    const blocks = operands.map((operand, k) => (operand ? readBlock(operand, k + 1) : []));
    const result = compute(...blocks);
    const { pattern, stores } = writeBlock(result, 0);
    const isCopy = result.every((row, r) =>
      row.every(({ re, im }, c) => re === blocks[0][r]?.[c].re && im === blocks[0][r][c].im),
    );
    return { kernel: compileKernel(stores), pattern, isCopy };
  });
}

/** start − Σ a[k]·b[k] */
function lessSum(start: Complex, a: Complex[], b: Complex[]): Complex {
  return a.reduce((rest, entry, k) => lessProduct(rest, entry, b[k]), start);
}

/** Solves with the unit lower triangle of `factors`. */
function substituteForward(factors: Entries, values: Complex[]): Complex[] {
  const solved: Complex[] = [];
  for (const [r, value] of values.entries()) solved.push(lessSum(value, solved, factors[r]));
  return solved;
}

/** Solves with the transpose of that triangle. */
function substituteBackward(factors: Entries, values: Complex[]): Complex[] {
  const reversed = transpose(factors).map((row) => row.toReversed());
  return substituteForward(reversed.toReversed(), values.toReversed()).toReversed();
}

const transposedUpper = (pivot: Entries, symmetric: boolean) =>
  symmetric ? pivot : transpose(pivot);

const dividedByDiagonal = (pivot: Entries, values: Complex[]) =>
  values.map((value, k) => productOf(value, pivot[k][k]));

export function factorPivot(block: Pattern, { symmetric }: MatrixForm): BlockStep {
  return blockStep(`pivot ${symmetric}`, [block], (original) => {
    const a = original.map((row) => [...row]);
    for (let k = 0; k < a.length; k++) {
      a[k][k] = reciprocal(a[k][k]);
      const pivotRow = symmetric ? a.map((row) => row[k]) : [...a[k]];
      for (let r = k + 1; r < a.length; r++) {
        a[r][k] = productOf(a[r][k], a[k][k]);
        a[k][r] = symmetric ? NOTHING : productOf(a[k][r], a[k][k]);
        for (let c = k + 1; c < a.length; c++) a[r][c] = lessProduct(a[r][c], a[r][k], pivotRow[c]);
      }
    }
    return a;
  });
}

export function solvePanel(block: Pattern, pivot: Pattern, triangle: 'L' | 'U'): BlockStep {
  return blockStep(`panel ${triangle}`, [block, pivot], (panel, factors) => {
    const lower = transposedUpper(factors, triangle === 'L');
    return panel.map((row) => substituteForward(lower, row));
  });
}

/** block − below·D⁻¹·besideᵀ. A missing block is fill. */
export function updateBlock(
  operands: [block: Pattern | undefined, below: Pattern, pivot: Pattern, beside: Pattern],
  lowerTriangleOnly: boolean,
): BlockStep {
  return blockStep(`update ${lowerTriangleOnly}`, operands, (block, below, pivot, beside) =>
    below.map((row, r) => {
      const weighted = dividedByDiagonal(pivot, row);
      return beside.map((column, c) =>
        lowerTriangleOnly && c > r ? NOTHING : lessSum(block[r]?.[c] ?? NOTHING, weighted, column),
      );
    }),
  );
}

export function readVector(size: number, slot: number, complex: boolean): Complex[] {
  return range(size).map((k) =>
    complex ? { re: input(slot, 2 * k), im: input(slot, 2 * k + 1) } : real(input(slot, k)),
  );
}

export function writeVector(values: Complex[], slot: number, complex: boolean): Store[] {
  return readVector(values.length, slot, complex).flatMap(({ re, im }, k): Store[] => {
    const realPart: Store = [re, values[k].re];
    return complex ? [realPart, [im, values[k].im]] : [realPart];
  });
}

/**
 * One node's share of a solve, in place. The slots hold the pivot and the node's part of the
 * vector, then each neighbour's panel and part of the vector.
 */
export function sweep(
  direction: 'forward' | 'backward',
  pivotPattern: Pattern,
  panelPatterns: Pattern[],
  { symmetric, complex }: MatrixForm,
): Kernel {
  const key = [direction, symmetric, complex, pivotPattern.id, panelPatterns.map(({ id }) => id)];
  return memo(sweeps, key.join(' '), () => {
    const pivot = readBlock(pivotPattern, 0);
    const own = readVector(pivot.length, 1, complex);
    const neighbours = panelPatterns.map((pattern, k) => ({
      panel: readBlock(pattern, 2 + 2 * k),
      slot: 3 + 2 * k,
      values: readVector(pattern.entries.length, 3 + 2 * k, complex),
    }));

    if (direction === 'forward') {
      const solved = substituteForward(pivot, own);
      const weighted = dividedByDiagonal(pivot, solved);
      const passedOn = neighbours.flatMap(({ panel, slot, values }) => {
        const remaining = values.map((value, r) => lessSum(value, panel[r], weighted));
        return writeVector(remaining, slot, complex);
      });
      return compileKernel([...writeVector(solved, 1, complex), ...passedOn]);
    }

    let rest = own;
    for (const { panel, values } of neighbours) {
      rest = transpose(panel).map((column, c) => lessSum(rest[c], column, values));
    }
    const upper = transposedUpper(pivot, symmetric);
    const solved = substituteBackward(upper, dividedByDiagonal(pivot, rest));
    return compileKernel(writeVector(solved, 1, complex));
  });
}
