import type { NodeOutline } from '../../../outline/node-outline.js';

const MOST_LINES = 8;
const MOST_POINTS = 600;
/** Samples that are closer than this share a point, and the later one stays. */
const RESOLUTION_MS = 200;

interface Sample {
  readonly timeMs: number;
  readonly text: string;
}

export interface Plot {
  /** In seconds. */
  readonly times: number[];
  /** For each line, a value at each time: undefined where it had no sample, and null for a gap. */
  readonly values: (number | null | undefined)[][];
}

/** The recent values of one leaf, with a line for each list entry that holds it. */
export class Series {
  readonly leaf: NodeOutline;
  readonly isCounter: boolean;
  readonly lines: string[] = [];
  hasMoreLines = false;
  readonly #points: { readonly timeMs: number; readonly samples: Map<string, Sample> }[] = [];

  constructor(leaf: NodeOutline) {
    this.leaf = leaf;
    this.isCounter =
      leaf.types?.some(({ typedefs }) => typedefs?.some((name) => /:counter(32|64)$/i.test(name))) ?? false;
  }

  add(line: string, sample: Sample): void {
    if (!this.lines.includes(line)) {
      this.hasMoreLines = this.lines.length === MOST_LINES;
      if (this.hasMoreLines) return;
      this.lines.push(line);
    }
    // The sender's clock has been set back, and a chart's times only rise.
    while (sample.timeMs < (this.#points.at(-1)?.timeMs ?? 0) - RESOLUTION_MS) this.#points.pop();
    const last = this.#points.at(-1);
    if (last !== undefined && sample.timeMs < last.timeMs + RESOLUTION_MS) last.samples.set(line, sample);
    else this.#points.push({ timeMs: sample.timeMs, samples: new Map([[line, sample]]) });
    if (this.#points.length > MOST_POINTS) this.#points.shift();
  }

  plot(): Plot {
    const values = this.lines.map((line) => {
      let previous: Sample | undefined;
      return this.#points.map(({ samples }) => {
        const sample = samples.get(line);
        if (sample === undefined) return undefined;
        const value = this.isCounter ? rateOf(previous, sample) : Number(sample.text);
        previous = sample;
        return value;
      });
    });
    return { times: this.#points.map(({ timeMs }) => timeMs / 1000), values };
  }
}

/** Per second. A counter that fell has wrapped or been reset, and nothing says which, so it leaves a gap. */
function rateOf(previous: Sample | undefined, sample: Sample): number | null {
  if (previous === undefined || sample.timeMs <= previous.timeMs) return null;
  // A 64-bit counter has more digits than a number holds.
  const growth = BigInt(sample.text) - BigInt(previous.text);
  return growth < 0n ? null : (Number(growth) * 1000) / (sample.timeMs - previous.timeMs);
}
