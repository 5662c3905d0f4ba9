import { useEffect, useRef } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Recording } from '../document/recording.ts';
import { useDocument } from '../document/store.ts';
import { THEMES, useSettings } from '../shell/settings.ts';
import { followTime, seek } from '../timeline/clock.ts';
import { formatTick } from './format.ts';

export interface Curve {
  readonly index: number;
  readonly unit: string;
  readonly color: string;
}

const FONT = '11px "Inter Variable", sans-serif';

/** One scale for each unit. The first two get an axis, left and right. */
function optionsFor(
  recording: Recording,
  curves: readonly Curve[],
  theme: keyof typeof THEMES,
): uPlot.Options {
  const { label, grid } = THEMES[theme];
  const units = [...new Set(curves.map(({ unit }) => unit))];
  const axis = (unit: string): uPlot.Axis => ({
    stroke: label,
    font: FONT,
    grid: { stroke: grid, width: 1 },
    ticks: { show: false },
    values: (_plot, ticks) => ticks.map((tick) => `${formatTick(tick)} ${unit}`),
  });
  const widthOfLabels: uPlot.Axis.Size = (_plot, labels) =>
    16 + 6.2 * Math.max(4, ...(labels ?? []).map((text) => text.length));

  return {
    width: 0,
    height: 0,
    padding: [10, 22, 0, 4],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: [recording.start, recording.end] } },
    series: [
      {},
      ...curves.map(({ unit, color }) => ({
        scale: `y ${unit}`,
        stroke: color,
        width: 1.6,
        points: { show: false },
      })),
    ],
    axes: [
      { ...axis(recording.outline.units.time), size: 26, space: 80 },
      ...units.slice(0, 2).map((unit, k) => ({
        ...axis(unit),
        scale: `y ${unit}`,
        side: k === 0 ? 3 : 1,
        size: widthOfLabels,
        grid: { show: k === 0, stroke: grid, width: 1 },
      })),
    ],
  };
}

/** Adds a line that follows the clock, and lets a drag across the plot move the clock. */
function addTimeCursor(plot: uPlot, { start, end }: Recording): () => void {
  const cursor = plot.over.appendChild(document.createElement('div'));
  cursor.className = 'time-cursor';

  function scrub(event: PointerEvent): void {
    if (event.buttons !== 1) return;
    plot.over.setPointerCapture(event.pointerId);
    seek(plot.posToVal(event.clientX - plot.over.getBoundingClientRect().left, 'x'));
  }
  plot.over.addEventListener('pointerdown', scrub);
  plot.over.addEventListener('pointermove', scrub);

  return followTime((time) => {
    cursor.style.left = `${(100 * (time - start)) / (end - start || 1)}%`;
  });
}

export function Chart({ recording, curves }: { recording: Recording; curves: readonly Curve[] }) {
  const host = useRef<HTMLDivElement>(null);
  const theme = useSettings((state) => state.theme);

  useEffect(() => {
    const element = host.current as HTMLDivElement;
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const plot = new uPlot({ ...optionsFor(recording, curves, theme), ...size() }, [[]], element);
    const offsets = [0, ...curves.map(({ index }) => recording.channelOffset(index))];
    const columns = offsets.map((): number[] => []);

    function takeNewFrames(): void {
      if (columns[0].length === recording.frames.length) return;
      for (const frame of recording.frames.slice(columns[0].length)) {
        for (const [k, offset] of offsets.entries()) columns[k].push(frame[offset]);
      }
      plot.setData(columns as uPlot.AlignedData);
    }
    takeNewFrames();

    const observer = new ResizeObserver(() => plot.setSize(size()));
    observer.observe(element);
    const stops = [useDocument.subscribe(takeNewFrames), addTimeCursor(plot, recording)];
    return () => {
      for (const stop of stops) stop();
      observer.disconnect();
      plot.destroy();
    };
  }, [recording, curves, theme]);

  return (
    <div ref={host} className="chart" role="img" aria-label="The chosen columns against time" />
  );
}
