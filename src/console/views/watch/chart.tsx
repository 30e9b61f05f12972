import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import type { Series } from './series.js';

const HEIGHT = 190;
/** Each can be read on both themes. */
const COLOURS = ['#14a098', '#e08a1e', '#7a72e8', '#e0568a', '#3d8fe0', '#7fa82c', '#b4693c', '#8b949e'];
const short = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const exact = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const clock = new Intl.DateTimeFormat('en', { timeStyle: 'medium', hourCycle: 'h23' });

interface Props {
  readonly name: string;
  readonly series: Series;
  /** It is drawn again when this changes. */
  readonly version: number;
}

export function Chart({ name, series, version }: Props): VNode {
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot | undefined>(undefined);
  const lineCount = series.lines.length;

  // uPlot takes its lines once, and a series only gains them.
  useLayoutEffect(() => {
    const frame = element.current;
    if (frame === null) return undefined;
    const made = new uPlot(optionsOf(series, name, frame), [[]], frame);
    const observer = new ResizeObserver(() => made.setSize({ width: frame.clientWidth, height: HEIGHT }));
    observer.observe(frame);
    chart.current = made;
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [series, lineCount]);

  // The series changes in place.
  useLayoutEffect(() => {
    const { times, values } = series.plot();
    chart.current?.setData([times, ...values]);
  }, [series, lineCount, version]);

  const { units } = series.leaf;
  return (
    <figure class="chart">
      <figcaption>
        <strong>{name}</strong> <span class="muted">{series.isCounter ? `${units ?? ''} per second` : units}</span>
        {series.hasMoreLines && <span class="badge">first {lineCount} entries</span>}
      </figcaption>
      <div ref={element} />
    </figure>
  );
}

function optionsOf(series: Series, name: string, frame: HTMLElement): uPlot.Options {
  const axis = {
    stroke: () => getComputedStyle(frame).color,
    grid: { stroke: '#8883', width: 1 },
    ticks: { show: false },
    font: '11px system-ui',
  };
  /** With the pointer elsewhere, the legend has the latest value. */
  const legend =
    (format: (value: number) => string) => (chart: uPlot, at: number | null, line: number, index: number | null) => {
      const value = index === null ? Array.from(chart.data[line] ?? []).findLast((each) => each !== undefined) : at;
      return typeof value === 'number' ? format(value) : '–';
    };
  const time = (seconds: number): string => clock.format(seconds * 1000);
  return {
    width: frame.clientWidth,
    height: HEIGHT,
    padding: [10, 24, 0, 0],
    cursor: { drag: { x: false }, y: false },
    scales: series.isCounter ? { y: { range: (_chart, _least, most) => [0, most * 1.1 || 1] } } : {},
    axes: [
      {
        ...axis,
        size: 28,
        space: 80,
        incrs: [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 21_600, 86_400],
        values: (_chart, marks) => marks.map(time),
      },
      { ...axis, size: 52, values: (_chart, marks) => marks.map((mark) => short.format(mark)) },
    ],
    series: [
      { label: 'At', value: legend(time) },
      ...series.lines.map((line, index) => ({
        label: line || name,
        stroke: COLOURS[index],
        width: 2,
        value: legend((value) => exact.format(value)),
      })),
    ],
  };
}
