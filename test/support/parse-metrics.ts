/** Prometheus's text as an object, whose keys are the series as they are written, such as `name{label="value"}`. */
export function parseMetrics(text) {
  const samples = text.split('\n').filter((line) => line !== '' && !line.startsWith('#'));
  return Object.fromEntries(samples.map((line) => line.split(' ')).map(([series, value]) => [series, Number(value)]));
}
