import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Chart } from './chart.js';
import type { Numbers } from './numbers.js';

const FIRST_CHARTS = 2;

/** Counters are charted at first, or else the first numbers. Each of the others is a click away. */
export function Charts({ numbers, version }: { readonly numbers: Numbers; readonly version: number }): VNode | null {
  const [picked, setPicked] = useState<readonly string[]>();
  const all = [...numbers.series];
  if (all.length === 0) return null;
  const counters = all.filter(([, series]) => series.isCounter);
  const octets = counters.filter(([name]) => /octets$/i.test(name));
  const usual = [octets, counters, all].find(({ length }) => length > 0) ?? [];
  const shown = picked ?? usual.slice(0, FIRST_CHARTS).map(([name]) => name);
  const toggle = (name: string): void =>
    setPicked(shown.includes(name) ? shown.filter((each) => each !== name) : [...shown, name]);
  return (
    <section aria-label="Charts">
      <div class="chips">
        {all.map(([name]) => (
          <button key={name} type="button" aria-pressed={shown.includes(name)} onClick={() => toggle(name)}>
            {name}
          </button>
        ))}
      </div>
      <div class="charts">
        {all.map(([name, series]) => shown.includes(name) && <Chart key={name} {...{ name, series, version }} />)}
      </div>
    </section>
  );
}
