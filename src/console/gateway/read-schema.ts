import { parseSteps } from '../../client/parse-steps.js';
import { resourceUrl } from '../../client/resource-url.js';
import type { NodeMatches, NodeOutline } from '../../outline/node-outline.js';
import type { Place } from '../model/place.js';
import type { Mount } from './mount.js';

export function readOutline(mount: Mount, path: string, depth: number, signal: AbortSignal): Promise<NodeOutline> {
  return ask(mount, { path: path || undefined, depth }, signal);
}

export function searchSchema(mount: Mount, search: string, signal: AbortSignal): Promise<NodeMatches> {
  return ask(mount, { search }, signal);
}

/** Each step of a path with its schema, the last one with `depth` levels below it. */
export function readPlace(mount: Mount, path: string, depth: number, signal: AbortSignal): Promise<Place> {
  const steps = parseSteps(path);
  return Promise.all(
    steps.map(async ({ keys }, index) => {
      const names = steps.slice(0, index + 1).map(({ name }) => name);
      return { node: await readOutline(mount, names.join('/'), index === steps.length - 1 ? depth : 1, signal), keys };
    }),
  );
}

async function ask<Reply>(
  { server }: Mount,
  query: Record<string, string | number | undefined>,
  signal: AbortSignal,
): Promise<Reply> {
  const target = resourceUrl(`${server.prefix}/schema.json`, '', query);
  const { json } = await server.transport.exchange({
    method: 'GET',
    target,
    headers: { accept: 'application/json' },
    signal,
  });
  // The gateway builds the reply from the same types.
  return json as Reply;
}
