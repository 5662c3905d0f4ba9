import type { Connection, Force } from '../elements/parts.ts';
import { derivativeAlong } from '../symbolic/derivative.ts';
import { type Frame, GLOBAL_FRAME, NO_WRENCH, reactionTo, type Wrench } from '../symbolic/frame.ts';
import { input } from '../symbolic/graph.ts';
import { neg, ONE, type Scalar } from '../symbolic/scalar.ts';
import { cross, dot, vec3 } from '../symbolic/vector.ts';
import type { Tracer } from './tracer.ts';

const GLOBAL_AXES = [GLOBAL_FRAME.x, GLOBAL_FRAME.y, GLOBAL_FRAME.z];

/** The wrench at a frame that does the virtual work −λ·δg. */
function virtualWorkWrench(equations: Scalar[], multipliers: Scalar[], frame: Frame): Wrench {
  const work = (seeds: [Scalar, Scalar][]) =>
    neg(dot(multipliers, equations.map(derivativeAlong(new Map(seeds)))));

  const turning = (about: number) =>
    [frame.x, frame.y, frame.z].flatMap((axis) =>
      cross(GLOBAL_AXES[about], axis).map((rate, k): [Scalar, Scalar] => [axis[k], rate]),
    );

  return {
    force: vec3((k) => work([[frame.origin[k], ONE]])),
    torque: vec3((k) => work(turning(k))),
  };
}

/** What a force or a constraint exerts at its I and J markers, traced into the given scope. */
export function traceLoads(tracer: Tracer, connection: Connection): readonly [Wrench, Wrench] {
  if ('loads' in connection) return (connection as Force).loads(tracer);

  const placed = tracer.layout.constraints.get(connection);
  if (!placed) return [NO_WRENCH, NO_WRENCH];

  const equations = placed.constraint.equations(tracer).map(({ value }) => value);
  const slot = tracer.bind(tracer.layout.regions.resolved.at(placed.start));
  const multipliers = equations.map((_, k) => input(slot, k));
  const i = tracer.marker(connection.i);
  const onI = virtualWorkWrench(equations, multipliers, i);
  return [onI, reactionTo(onI, i, tracer.marker(connection.j))];
}
