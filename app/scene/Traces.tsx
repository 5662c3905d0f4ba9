import { Line } from '@react-three/drei';
import type { Recording } from '../document/recording.ts';
import { useDocument } from '../document/store.ts';
import { THEMES, useSettings } from '../shell/settings.ts';
import { pointIn, vectorOf } from './poses.ts';

const MOST_POINTS = 3000;
const MOST_TRACES = 24;

/** The paths of the markers whose position a request measures, and of the selected marker. */
export function Traces({ recording }: { recording: Recording }) {
  const { bodies, figures, markers } = recording.outline.scene;
  const frameCount = useDocument((state) => state.frameCount);
  const selected = useDocument(({ selection }) => markers.find(({ tag }) => tag === selection));
  const color = THEMES[useSettings((state) => state.theme)].trace;
  if (frameCount < 2) return null;

  const requested = figures.flatMap(({ kind, at }) => (kind === 'trace' ? at : []));
  const anchors = [...new Set([...(selected ? [selected] : []), ...requested])].filter(
    ({ body }) => !bodies[body].isGround,
  );
  const frames = recording.sample(MOST_POINTS);

  return anchors.slice(0, MOST_TRACES).map((anchor) => {
    const p_B = vectorOf(anchor.X_BA.origin);
    const points = frames.map((frame) => pointIn(recording, frame, anchor.body, p_B));
    return (
      <Line key={anchor.tag} points={points} color={color} lineWidth={1.6} toneMapped={false} />
    );
  });
}
