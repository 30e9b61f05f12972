import type { ReadOptions } from './client.js';

/** A URL parser would drop these, or take them for the end of the path or of a step. */
const MISREAD = /[^!-~]|[?#\\]/gu;
const DOT_SEGMENT = /\/(\.|%2e){1,2}(\/|$)/i;

/** A path below `base`, which no text in it can leave, with its query. */
export function resourceUrl(base: string, path: string, query: ReadOptions['query'] = {}): string {
  const steps = `/${path.replace(/^\//, '')}`.replace(MISREAD, encodeURIComponent);
  if (DOT_SEGMENT.test(steps)) throw new TypeError(`A path has no "." or ".." as a step: ${JSON.stringify(path)}.`);
  // The gateway reads "+" as a plus sign, so URLSearchParams will not do.
  const parameters = Object.entries(query).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return encodeURIComponent(name) + (value === true ? '' : `=${encodeURIComponent(value)}`);
  });
  return base + (steps === '/' ? '' : steps) + (parameters.length === 0 ? '' : `?${parameters.join('&')}`);
}
