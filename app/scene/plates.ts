// Flat links with round corners.

import {
  type BufferGeometry,
  ExtrudeGeometry,
  Matrix4,
  Shape as Outline,
  Vector2,
  Vector3,
} from 'three';
import { merged, rod } from './shapes.ts';

/** In units. Flat links that share a pin lie in different layers along it, as real ones do. */
export const PLATE_THICKNESS = 0.62;
export const LAYER_SPACING = 0.8;

/** Andrew's monotone chain, counter-clockwise. */
function convexHull(points: Vector2[]): Vector2[] {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return [sorted, sorted.toReversed()].flatMap((run) => {
    const chain: Vector2[] = [];
    for (const point of run) {
      const turnsLeft = () =>
        chain[chain.length - 1]
          .clone()
          .sub(chain[chain.length - 2])
          .cross(point.clone().sub(chain[chain.length - 2])) > 0;
      while (chain.length >= 2 && !turnsLeft()) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}

/** A plate with round corners about the points, in the plane z = 0. A wide one gets a window. */
function plate(points: Vector2[], unit: number, thickness: number): BufferGeometry {
  const circles = points.flatMap((point) =>
    Array.from({ length: 32 }, (_, k) =>
      new Vector2(unit, 0).rotateAround(new Vector2(), (k * Math.PI) / 16).add(point),
    ),
  );
  const outline = new Outline(convexHull(circles));

  const corners = convexHull(points);
  if (corners.length === 3) {
    const sides = corners.map((_, k) => corners[(k + 1) % 3].distanceTo(corners[(k + 2) % 3]));
    const perimeter = sides[0] + sides[1] + sides[2];
    const incentre = corners.reduce(
      (sum, corner, k) => sum.addScaledVector(corner, sides[k] / perimeter),
      new Vector2(),
    );
    const inradius =
      corners[1].clone().sub(corners[0]).cross(corners[2].clone().sub(corners[0])) / perimeter;
    const hasInnerPoint = points.length > 3;
    if (inradius > 1.8 * unit && !hasInnerPoint) {
      outline.holes.push(
        new Outline(corners.map((corner) => corner.clone().lerp(incentre, unit / inradius))),
      );
    }
  }

  const bevel = 0.1 * unit;
  const depth = thickness - 2 * bevel;
  const options = {
    depth,
    bevelThickness: bevel,
    bevelSize: bevel,
    bevelOffset: -bevel,
    bevelSegments: 2,
  };
  return new ExtrudeGeometry(outline, options).translate(0, 0, -depth / 2);
}

/** Lays a plate through the points, across the axis. Points out of its plane get a stub. */
export function plateThrough(
  points: Vector3[],
  axis: Vector3,
  unit: number,
  layer: number,
  thickness: number,
) {
  const X_BP = new Matrix4()
    .lookAt(axis, new Vector3(), new Vector3(0, 1, 0))
    .setPosition(points[0]);
  const local = points.map((point) => point.clone().applyMatrix4(X_BP.clone().invert()));
  const height = layer * LAYER_SPACING * unit;
  const stubs = local
    .filter(({ z }) => Math.abs(z) > unit)
    .map((point) => rod(point, point.clone().setZ(height), 0.5 * unit));
  const flat = plate(
    local.map(({ x, y }) => new Vector2(x, y)),
    unit,
    thickness,
  ).translate(0, 0, height);
  return merged([flat, ...stubs]).applyMatrix4(X_BP);
}
