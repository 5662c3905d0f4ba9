import { useFrame } from '@react-three/fiber';
import { useEffect, useMemo, useRef } from 'react';
import {
  BufferAttribute,
  type BufferGeometry,
  Color,
  ConeGeometry,
  type InstancedMesh,
  Matrix4,
  Vector3,
} from 'three';
import { useDocument } from '../document/store.ts';
import { useSettings } from '../shell/settings.ts';
import type { Scene } from '../worker/protocol.ts';
import { AXIS_COLORS } from './palette.ts';
import { type BodyPoses, matrixOf } from './poses.ts';
import { cylinder, merged } from './shapes.ts';

/** In units. The selected marker's triad is larger. */
const LENGTH = 3;
const SELECTED_LENGTH = 5.5;

function triad(): BufferGeometry {
  const arrows = AXIS_COLORS.map((name, axis) => {
    const tip = new ConeGeometry(0.075, 0.22, 8).rotateX(Math.PI / 2).translate(0, 0, 0.89);
    const arrow = merged([cylinder(0.025, 0, 0.8, 6), tip]).lookAt(
      new Vector3().setComponent(axis, 1),
    );
    const { count } = arrow.getAttribute('position');
    const color = new Color(name).toArray();
    return arrow.setAttribute(
      'color',
      new BufferAttribute(
        Float32Array.from({ length: 3 * count }, (_, k) => color[k % 3]),
        3,
      ),
    );
  });
  return merged(arrows);
}

const placed = new Matrix4();

/** The axes of all markers, or of the selected one alone. They show through the bodies. */
export function Triads({ scene, unit, poses }: { scene: Scene; unit: number; poses: BodyPoses }) {
  const showsAll = useSettings(({ layers }) => layers.markers);
  const selection = useDocument((state) => state.selection);
  const mesh = useRef<InstancedMesh>(null);
  const geometry = useMemo(triad, []);
  useEffect(() => () => geometry.dispose(), [geometry]);

  const shown = useMemo(
    () =>
      scene.markers
        .filter(({ tag }) => showsAll || tag === selection)
        .map(({ tag, body, X_BA }) => {
          const size = new Vector3().setScalar(
            unit * (tag === selection ? SELECTED_LENGTH : LENGTH),
          );
          return { body, matrix: matrixOf(X_BA).scale(size) };
        }),
    [scene, unit, showsAll, selection],
  );

  useFrame(() => {
    if (!mesh.current) return;
    for (const [k, { body, matrix }] of shown.entries()) {
      mesh.current.setMatrixAt(k, placed.multiplyMatrices(poses.matrices[body], matrix));
    }
    mesh.current.instanceMatrix.needsUpdate = true;
  });

  if (shown.length === 0) return null;
  return (
    <instancedMesh
      key={shown.length}
      ref={mesh}
      args={[geometry, undefined, shown.length]}
      frustumCulled={false}
      renderOrder={3}
    >
      <meshBasicMaterial vertexColors depthTest={false} transparent toneMapped={false} />
    </instancedMesh>
  );
}
