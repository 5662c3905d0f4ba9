import { additionsTo, compileKernel, type Kernel, type Store } from '../codegen/kernel.ts';
import type { Address } from '../codegen/program.ts';
import { derivativeAlong, jacobian, partial } from '../symbolic/derivative.ts';
import { neg, type Scalar } from '../symbolic/scalar.ts';
import type { PlacedBody } from './layout.ts';
import type { BodySymbols, Tracer } from './tracer.ts';

/** Generalised forces on some bodies, shared by all elements of one shape. */
export class GeneralisedForces {
  readonly #bodies: readonly BodySymbols[];
  readonly #forces: readonly (readonly Scalar[])[];
  #tangent?: Kernel;

  /** `forces` has a list for each of the tracer's bodies. */
  constructor(tracer: Tracer, forces: readonly (readonly Scalar[])[]) {
    this.#bodies = [...tracer.bodies.values()];
    this.#forces = forces;
  }

  /** Adds the forces to the right-hand side. */
  additions(): Store[] {
    return this.#bodies.flatMap(({ forceSlot }, k) => additionsTo(forceSlot, this.#forces[k]));
  }

  /**
   * Adds stiffness −∂Q/∂q and then damping −∂Q/∂v, by rows, to one block for each ordered pair of
   * bodies. Their pointers begin at `firstSlot`. It is derived only once a run turns stiff.
   */
  tangent(firstSlot: number): Kernel {
    if (this.#tangent) return this.#tangent;

    const directions = this.#bodies.map(({ pose, poseRate, velocity }) => {
      const byVelocity = velocity.map(partial);
      const byPosition = byVelocity.map((along) =>
        derivativeAlong(new Map(pose.map((entry, k) => [entry, along(poseRate[k])]))),
      );
      return [byPosition, byVelocity];
    });
    const blocks = this.#forces.flatMap((forces) =>
      directions.map((both) => both.flatMap((along) => jacobian(forces, along).flat().map(neg))),
    );
    this.#tangent = compileKernel(blocks.flatMap((block, k) => additionsTo(firstSlot + k, block)));
    return this.#tangent;
  }
}

/** One element's share of the stiffness and damping. */
export interface Contribution {
  readonly forces: GeneralisedForces;
  readonly bodies: readonly PlacedBody[];
  readonly pointers: readonly (Address | undefined)[];
}

export function contributionOf(tracer: Tracer, forces: GeneralisedForces): Contribution {
  return { forces, bodies: [...tracer.bodies.keys()], pointers: tracer.pointers };
}
