import { storesTo } from '../codegen/kernel.ts';
import type { Source } from '../deck/diagnostics.ts';
import type { Dimension, VelocityCondition } from '../elements/parts.ts';
import { partial } from '../symbolic/derivative.ts';
import type { Scalar } from '../symbolic/scalar.ts';
import type { Layout, PlacedBody } from './layout.ts';
import { Tracer } from './tracer.ts';

/** Schedules values to be written, one after another, to the region and by the tape of this name. */
function compileValues(
  layout: Layout,
  name: 'channels' | 'scene' | 'conditions',
  source: Source,
  trace: (tracer: Tracer) => readonly Scalar[],
): Tracer['reads'] {
  const tracer = new Tracer(layout, source);
  const values = trace(tracer);
  tracer.finish(values);
  const slot = tracer.bind(layout.regions[name].reserve(values.length));
  tracer.call(layout.tapes[name], storesTo(slot, values));
  return tracer.reads;
}

export function compileChannels(layout: Layout): Tracer['reads'][] {
  return layout.parts.outputs.map(({ source, values }) =>
    compileValues(layout, 'channels', source, values),
  );
}

/** The placement of every body, then the force and the torque of every connection at its I marker. */
export function compileScene(layout: Layout): Tracer['reads'][] {
  const { bodies, constraints, forces } = layout.parts;
  for (const body of bodies.values()) {
    const placed = layout.bodies.get(body);
    compileValues(layout, 'scene', body.source, (tracer) =>
      body.kind.placement(placed ? tracer.body(placed).pose : []),
    );
  }
  return [...constraints, ...forces].map((connection) =>
    compileValues(layout, 'scene', connection.source, (tracer) => {
      const [{ force, torque }] = tracer.loadsOf(connection);
      return [...force, ...torque];
    }),
  );
}

/** One equation on the initial velocities. Its residual and then its gradient lie at `offset`. */
export interface ConditionRow extends Pick<VelocityCondition, 'source' | 'rank'> {
  readonly dimension: Dimension;
  readonly offset: number;
  readonly bodies: readonly PlacedBody[];
}

export function compileConditions(layout: Layout): ConditionRow[] {
  const rows: ConditionRow[] = [];
  for (const { source, rank, equations } of layout.parts.velocityConditions) {
    const first = layout.regions.conditions.size;
    compileValues(layout, 'conditions', source, (tracer) => {
      const traced = equations(tracer);
      const bodies = [...tracer.bodies.keys()];
      const directions = [...tracer.bodies.values()].flatMap(({ velocity }) =>
        velocity.map(partial),
      );
      return traced.flatMap(({ value, dimension }, k) => {
        rows.push({ source, rank, dimension, bodies, offset: first + k * (1 + directions.length) });
        return [value, ...directions.map((along) => along(value))];
      });
    });
  }
  return rows;
}
