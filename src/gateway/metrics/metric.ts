export interface Sample {
  /** For a part of a histogram, whose name has a suffix. */
  readonly metricName?: string;
  readonly labels: Readonly<Record<string, string>>;
  readonly value: number;
}

/** A metric as it is at one moment, in the form of prom-client's `getMetricsAsJSON`. */
export interface Metric {
  readonly name: string;
  readonly help: string;
  readonly type: 'counter' | 'gauge' | 'histogram';
  readonly values: readonly Sample[];
}

export function counter(name: string, help: string, values: number | readonly Sample[]): Metric {
  return { name, help, type: 'counter', values: samplesOf(values) };
}

export function gauge(name: string, help: string, values: number | readonly Sample[]): Metric {
  return { name, help, type: 'gauge', values: samplesOf(values) };
}

/** A sample for each member, whose name becomes the label's value. */
export function labelled(label: string, values: Readonly<Record<string, number>>): Sample[] {
  return Object.entries(values).map(([name, value]) => ({ labels: { [label]: name }, value }));
}

function samplesOf(values: number | readonly Sample[]): readonly Sample[] {
  return typeof values === 'number' ? [{ labels: {}, value: values }] : values;
}
