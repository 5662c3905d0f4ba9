// The matrix of an implicit step, [M + C·τ + K·τ², Gᵀ; G, −E], for a real and for a complex τ.
// It is compiled only when a run turns stiff, as a second program beside the system's own.

import { compileKernel, type Kernel } from '../codegen/kernel.ts';
import { type Address, link, type Program, Region, Tape } from '../codegen/program.ts';
import { memo, range } from '../math/arrays.ts';
import { readVector, writeVector } from '../sparse/block-kernels.ts';
import { planFactorisation } from '../sparse/factorisation.ts';
import { type Pattern, readBlock, writeBlock } from '../sparse/pattern.ts';
import { type Complex, lessProduct, productOf, real, sumOf } from '../symbolic/complex.ts';
import { input } from '../symbolic/graph.ts';
import type { System } from './compile.ts';
import type { PlacedBody } from './layout.ts';
import { saddleMatrix, saddleOrder } from './saddle-matrix.ts';

export interface NewtonMatrix {
  /** Holds τ. Complex regions alternate real and imaginary parts. */
  readonly tau: Region;
  readonly displacements: Region;
  readonly velocities: Region;
  readonly solution: Region;
  /** Playing these in turn forms the matrix and factors it. */
  readonly factor: readonly Tape[];
  /** These subtract K·displacements + C·velocities from the solution, and solve in place. */
  readonly solve: readonly Tape[];
}

export interface NewtonProgram {
  readonly program: Program;
  readonly tangents: Region;
  /** Adds every element's stiffness and damping to `tangents`. */
  readonly linearise: Tape;
  readonly real: NewtonMatrix;
  readonly complex: NewtonMatrix;
}

/** The stiffness and damping of one body's freedoms by another's. */
interface Coupling {
  readonly row: PlacedBody;
  readonly column: PlacedBody;
  readonly address: Address;
}

const SLOT = { tangent: 0, tau: 1, mass: 2, block: 3, displacement: 4, velocity: 5, solution: 6 };

const couplingKernels = new Map<string, { form: Kernel; pattern: Pattern; subtract: Kernel }>();

function kernelsFor(rows: number, columns: number, mass: Pattern | undefined, complex: boolean) {
  return memo(couplingKernels, [rows, columns, mass?.id, complex].join(), () => {
    const tangent = (part: number): Complex[][] =>
      range(rows).map((r) =>
        range(columns).map((c) => real(input(SLOT.tangent, (part * rows + r) * columns + c))),
      );
    const K = tangent(0);
    const C = tangent(1);
    const M = mass && readBlock(mass, SLOT.mass);
    const [tau] = readVector(1, SLOT.tau, complex);

    const entries = K.map((row, r) =>
      row.map((stiffness, c) => {
        const resistance = productOf(tau, sumOf(C[r][c], productOf(tau, stiffness)));
        return M ? sumOf(M[r][c], resistance) : resistance;
      }),
    );
    const { pattern, stores } = writeBlock(entries, SLOT.block);

    const moves = [SLOT.displacement, SLOT.velocity].flatMap((slot) =>
      readVector(columns, slot, complex),
    );
    const remaining = readVector(rows, SLOT.solution, complex).map((start, r) =>
      [...K[r], ...C[r]].reduce((rest, entry, c) => lessProduct(rest, entry, moves[c]), start),
    );
    const subtract = compileKernel(writeVector(remaining, SLOT.solution, complex));
    return { form: compileKernel(stores), pattern, subtract };
  });
}

function planMatrix(system: System, couplings: Coupling[], order: number[], complex: boolean) {
  const width = complex ? 2 : 1;
  const regions = {
    tau: new Region(width),
    displacements: new Region(width * system.freedomCount),
    velocities: new Region(width * system.freedomCount),
    solution: new Region(width * system.unknownCount),
    blocks: new Region(),
    factors: new Region(),
  };
  const form = new Tape();
  const subtract = new Tape();

  const blocks = couplings.map(({ row, column, address }) => {
    const mass = row === column ? system.masses[row.node] : undefined;
    const [rows, columns] = [row.dimensions.length, column.dimensions.length];
    const kernels = kernelsFor(rows, columns, mass?.pattern, complex);
    const block = {
      pattern: kernels.pattern,
      address: regions.blocks.reserve(width * rows * columns),
    };
    const pointers = [
      address,
      regions.tau.at(),
      mass?.address,
      block.address,
      regions.displacements.at(width * column.start),
      regions.velocities.at(width * column.start),
      regions.solution.at(width * row.start),
    ];
    form.call(kernels.form, pointers);
    subtract.call(kernels.subtract, pointers);
    return [row.node, column.node, block] as const;
  });

  const matrix = saddleMatrix(system, blocks, { symmetric: false, complex });
  const { factor, solve } = planFactorisation(matrix, order, regions.factors, regions.solution);
  return {
    matrix: { ...regions, factor: [form, factor], solve: [subtract, solve] },
    regions: Object.values(regions),
  };
}

export function compileNewton(system: System): NewtonProgram {
  const tangents = new Region();
  const linearise = new Tape();
  const byPair = new Map<number, Coupling>();

  function couplingOf(row: PlacedBody, column: PlacedBody): Coupling {
    return memo(byPair, row.node * system.bodies.length + column.node, () => {
      const address = tangents.reserve(2 * row.dimensions.length * column.dimensions.length);
      return { row, column, address };
    });
  }

  for (const { forces, bodies, pointers } of system.contributions) {
    const blocks = bodies.flatMap((row) => bodies.map((column) => couplingOf(row, column).address));
    linearise.call(forces.tangent(pointers.length), [...pointers, ...blocks]);
  }

  const couplings = [...byPair.values()];
  const pairs = couplings.filter(({ row, column }) => row.node < column.node);
  const order = saddleOrder(
    system,
    pairs.map(({ row, column }) => [row.node, column.node]),
    true,
  );
  const plans = [false, true].map((complex) => planMatrix(system, couplings, order, complex));

  const program = link(
    [tangents, ...plans.flatMap(({ regions }) => regions)],
    [linearise, ...plans.flatMap(({ matrix }) => [...matrix.factor, ...matrix.solve])],
    system.program,
  );
  return { program, tangents, linearise, real: plans[0].matrix, complex: plans[1].matrix };
}
