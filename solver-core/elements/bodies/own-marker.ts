import { DeckError } from '../../deck/diagnostics.ts';
import type { Element } from '../../deck/schema.ts';
import type { Pose } from '../../math/rotation.ts';
import type { Builder } from '../definition.ts';
import { markerPose } from '../references/marker.ts';

/** The pose of the marker that a body's attribute names. It must lie on that body. */
export function ownMarker({ source, values }: Element, model: Builder, attribute: string): Pose {
  const id = values[attribute] as number;
  const pose = markerPose(model, id);
  const bodyId = model.parts.markers.get(id)?.bodyId;
  if (bodyId !== source.id) {
    throw new DeckError(`${attribute} names marker ${id}, which is on body ${bodyId}.`, attribute);
  }
  return pose;
}
