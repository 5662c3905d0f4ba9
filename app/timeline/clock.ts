import { create } from 'zustand';
import type { Recording } from '../document/recording.ts';
import { useDocument } from '../document/store.ts';

/** Multiples of real time. */
export const SPEEDS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 100];

/** A run is played in real time, unless it would then be over sooner or last longer than this. */
const WATCHABLE_SECONDS = [2, 60];
const SLOW_MOTION_SECONDS = 6;
/** After a stall, or in a hidden tab, the animation goes on from where it was. */
const LONGEST_TICK_MS = 250;

/** `time` changes with every frame of the display: subscribe to it, and do not render from it. */
export const useClock = create(() => ({ time: 0, isPlaying: true, speed: 1 }));

export function seek(time: number): void {
  const { recording } = useDocument.getState();
  if (!recording) return;
  useClock.setState({
    time: Math.min(Math.max(time, recording.start), recording.reached),
    isPlaying: false,
  });
}

export function stepFrames(count: number): void {
  const { recording } = useDocument.getState();
  const frame = recording?.frames[recording.indexAt(useClock.getState().time) + count];
  if (frame) seek(frame[0]);
}

export function togglePlaying(): void {
  useClock.setState(({ isPlaying }) => ({ isPlaying: !isPlaying }));
}

function fittingSpeed({ start, end, outline }: Recording): number {
  const seconds = (end - start) * outline.units.secondsPerTime;
  const [shortest, longest] = WATCHABLE_SECONDS;
  if (seconds === 0 || (seconds >= shortest && seconds <= longest)) return 1;
  const wanted = seconds / (seconds < shortest ? SLOW_MOTION_SECONDS : longest);
  const misfit = (speed: number) => Math.abs(Math.log(speed / wanted));
  return SPEEDS.reduce((best, speed) => (misfit(speed) < misfit(best) ? speed : best));
}

function advance(elapsedMs: number): void {
  const { recording, isSolving } = useDocument.getState();
  const { time, isPlaying, speed } = useClock.getState();
  if (!recording || !isPlaying) return;

  const next = time + ((elapsedMs / 1000) * speed) / recording.outline.units.secondsPerTime;
  if (next <= recording.reached) useClock.setState({ time: next });
  else if (time < recording.reached) useClock.setState({ time: recording.reached });
  // It waits for the solver, and starts over once that has finished.
  else if (!isSolving && time !== recording.start) useClock.setState({ time: recording.start });
}

/** Plays each deck from its start when it is opened. An edit leaves the clock alone. */
export function startClock(): void {
  useDocument.subscribe(({ recording, recordedKey, isSolving }, previous) => {
    if (!recording) return;
    if (recordedKey !== previous.recordedKey) {
      useClock.setState({ time: recording.start, isPlaying: true, speed: fittingSpeed(recording) });
    } else if (!isSolving && useClock.getState().time > recording.reached) {
      useClock.setState({ time: recording.reached });
    }
  });

  let last = performance.now();
  function tick(now: number): void {
    advance(Math.min(Math.max(now - last, 0), LONGEST_TICK_MS));
    last = now;
    requestAnimationFrame(tick);
  }
  requestAnimationFrame(tick);
}

/** Calls `show` now and whenever the time changes. Returns the way to stop. */
export function followTime(show: (time: number) => void): () => void {
  show(useClock.getState().time);
  return useClock.subscribe(({ time }, previous) => {
    if (time !== previous.time) show(time);
  });
}
