import { Pause, Play, SkipBack, StepBack, StepForward } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { useDocument } from '../document/store.ts';
import { IconButton } from '../shell/IconButton.tsx';
import { followTime, SPEEDS, seek, stepFrames, togglePlaying, useClock } from './clock.ts';
import './timeline.css';

const SLIDER_STEPS = 1000;

export function Timeline() {
  const recording = useDocument((state) => state.recording);
  const reached = useDocument((state) => state.recording?.reached ?? 0);
  const isPlaying = useClock((state) => state.isPlaying);
  const speed = useClock((state) => state.speed);
  const slider = useRef<HTMLInputElement>(null);
  const readout = useRef<HTMLSpanElement>(null);

  const { start = 0, end = 0 } = recording ?? {};
  const span = end - start || 1;
  const unit = recording?.outline.units.time ?? 's';
  const decimals = Math.min(12, Math.max(0, 3 - Math.floor(Math.log10(span))));

  useEffect(
    () =>
      followTime((time) => {
        if (!slider.current || !readout.current) return;
        slider.current.value = `${time}`;
        slider.current.style.setProperty('--played', `${(time - start) / span}`);
        readout.current.textContent = time.toFixed(decimals);
      }),
    [start, span, decimals],
  );

  return (
    <section className="timeline" aria-label="Timeline">
      <IconButton icon={SkipBack} label="Go to the start" onClick={() => seek(start)} />
      <IconButton icon={StepBack} label="Previous frame" onClick={() => stepFrames(-1)} />
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play'}
        className="primary"
        onClick={togglePlaying}
      />
      <IconButton icon={StepForward} label="Next frame" onClick={() => stepFrames(1)} />
      <input
        ref={slider}
        type="range"
        aria-label="Time"
        min={start}
        max={start + span}
        step={span / SLIDER_STEPS}
        style={{ '--solved': (reached - start) / span } as React.CSSProperties}
        onInput={({ currentTarget }) => {
          seek(currentTarget.valueAsNumber);
          // It cannot be dragged past the last frame.
          currentTarget.value = `${useClock.getState().time}`;
        }}
      />
      <span className="readout">
        <span ref={readout} role="timer" />
        <span className="muted">
          {' '}
          / {end} {unit}
        </span>
      </span>
      <select
        aria-label="Speed"
        value={speed}
        onChange={(event) => useClock.setState({ speed: Number(event.target.value) })}
      >
        {SPEEDS.map((one) => (
          <option key={one} value={one}>
            {one}×
          </option>
        ))}
      </select>
    </section>
  );
}
