import { compileKernel } from '../codegen/kernel.ts';
import type { Force } from '../elements/parts.ts';
import { rateOf } from '../expression/scope.ts';
import { memo } from '../math/arrays.ts';
import { partial } from '../symbolic/derivative.ts';
import type { Frame } from '../symbolic/frame.ts';
import type { Scalar } from '../symbolic/scalar.ts';
import { dot } from '../symbolic/vector.ts';
import { type Contribution, contributionOf, GeneralisedForces } from './contribution.ts';
import { GLOBAL, type Layout } from './layout.ts';
import { Tracer } from './tracer.ts';

/** The generalised force on a freedom is the power of the loads per unit of its velocity. */
function deriveForce(tracer: Tracer, frames: Frame[], loads: Scalar[]) {
  const twists = frames.flatMap((frame) => [
    ...rateOf(tracer, frame.origin),
    ...frame.angularVelocity,
  ]);
  const forces = [...tracer.bodies.values()].map(({ velocity }) =>
    velocity.map((freedom) => dot(loads, twists.map(partial(freedom)))),
  );
  const generalised = new GeneralisedForces(tracer, forces);
  return { kernel: compileKernel(generalised.additions()), generalised };
}

const shapes = new Map<string, ReturnType<typeof deriveForce>>();

export function compileForce(
  layout: Layout,
  force: Force,
): { contribution: Contribution; reads: Tracer['reads'] } {
  const tracer = new Tracer(layout, force.source);
  const frames = [force.i, force.j].map((id) => tracer.marker(id));
  const loads = tracer.loadsOf(force).flatMap((wrench) => [...wrench.force, ...wrench.torque]);
  const places = frames.flatMap(({ origin, angularVelocity }) => [...origin, ...angularVelocity]);

  const key = tracer.finish([...loads, ...places], { drivesMotion: true });
  const shape = memo(shapes, key, () => deriveForce(tracer, frames, loads));
  layout.tapes.forces.call(shape.kernel, tracer.pointers, force.source);
  return { contribution: contributionOf(tracer, shape.generalised), reads: tracer.reads };
}

export function compileGravity(layout: Layout): void {
  const { gravity } = layout.parts;
  if (!gravity) return;
  const tracer = new Tracer(layout, gravity.source);
  const acceleration = gravity.acceleration(tracer);
  tracer.finish(acceleration, { drivesMotion: true });
  tracer.call(
    layout.tapes.forces,
    acceleration.map((value, k) => [GLOBAL.gravity[k], value]),
  );
}
