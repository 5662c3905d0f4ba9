import { Grid, OrbitControls } from '@react-three/drei';
import { useThree } from '@react-three/fiber';
import { type ComponentRef, useEffect, useLayoutEffect, useRef } from 'react';
import { MathUtils, Matrix4, type PerspectiveCamera, PMREMGenerator, Vector3 } from 'three';
import { RoomEnvironment } from 'three/examples/jsm/environments/RoomEnvironment.js';
import { THEMES, useSettings } from '../shell/settings.ts';
import type { Stage } from './stage.ts';

const VIEW_DIRECTION = new Vector3(0.42, 0.3, 1).normalize();
const MARGIN = 1.27;
const NEAREST = 1.5;

/** Soft reflections from a room that is made here, so that no image has to be fetched. */
function useRoomLight(): void {
  const gl = useThree((state) => state.gl);
  const scene = useThree((state) => state.scene);
  useEffect(() => {
    const generator = new PMREMGenerator(gl);
    const room = new RoomEnvironment();
    const target = generator.fromScene(room, 0.04, 0.1, 100, { size: 64 });
    scene.environment = target.texture;
    scene.environmentIntensity = 0.55;
    room.dispose();
    generator.dispose();
    return () => target.dispose();
  }, [gl, scene]);
}

/** The distance from which all the points are in view. */
function distanceToSee(points: readonly Vector3[], { fov, aspect }: PerspectiveCamera): number {
  const toView = new Matrix4()
    .lookAt(VIEW_DIRECTION, new Vector3(), new Vector3(0, 1, 0))
    .transpose();
  const slope = Math.tan(MathUtils.degToRad(fov / 2)) / MARGIN;
  const seen = new Vector3();
  return points.reduce((distance, point) => {
    const { x, y, z } = seen.copy(point).applyMatrix4(toView);
    return Math.max(distance, z + Math.max(Math.abs(x) / aspect, Math.abs(y)) / slope);
  }, NEAREST);
}

/** Lights, floor and camera around a stage. A new stage puts the camera back. */
export function Studio({ stage }: { stage: Stage }) {
  const { floor, shadow } = THEMES[useSettings((state) => state.theme)];
  const camera = useThree((state) => state.camera) as PerspectiveCamera;
  const controls = useRef<ComponentRef<typeof OrbitControls>>(null);
  useRoomLight();

  useLayoutEffect(() => {
    camera.position.copy(VIEW_DIRECTION).multiplyScalar(distanceToSee(stage.points, camera));
    controls.current?.target.set(0, 0, 0);
    controls.current?.update();
  }, [camera, stage]);

  return (
    <>
      <OrbitControls
        ref={controls}
        makeDefault
        enableDamping={false}
        zoomToCursor
        maxDistance={40}
      />
      <directionalLight
        position={[-1.4, 4, 2.6]}
        intensity={1.9}
        castShadow
        shadow-mapSize={[2048, 2048]}
        shadow-normalBias={0.008}
        shadow-radius={4}
      >
        <orthographicCamera attach="shadow-camera" args={[-1.4, 1.4, 1.4, -1.4, 2, 9]} />
      </directionalLight>
      <directionalLight position={[3, 1, -2]} intensity={0.5} />
      <group position-y={stage.floor}>
        <Grid
          args={[7, 7]}
          cellSize={0.1}
          sectionSize={0.5}
          cellColor={floor}
          sectionColor={floor}
          cellThickness={0.6}
          sectionThickness={1}
          fadeFrom={0}
          fadeDistance={2.8}
          fadeStrength={1.6}
          material-depthWrite={false}
        />
        <mesh rotation-x={-Math.PI / 2} position-y={-0.002} receiveShadow renderOrder={-1}>
          <planeGeometry args={[7, 7]} />
          <shadowMaterial opacity={shadow} depthWrite={false} />
        </mesh>
      </group>
    </>
  );
}
