import { memberOf } from '../json.js';
import { resourceUrl } from '../resource-url.js';
import type { Server } from '../server.js';
import { Attempt } from '../subscribing/attempt.js';

/** Whether the container at a path stays when it is empty. It asks once for each container of the schema, at most. */
export function presenceLookup(
  { transport, prefix }: Server,
  callerSignal: AbortSignal | undefined,
): (container: string) => Promise<boolean> {
  const known = new Map<string, boolean>();

  async function ask(path: string): Promise<boolean> {
    const target = resourceUrl(prefix, '/schema.json', { path });
    const attempt = new Attempt(transport, callerSignal);
    try {
      const { json } = await attempt.wait((signal) => transport.exchange({ method: 'GET', target, signal }));
      return memberOf(json, 'presence') === true;
    } finally {
      attempt.close();
    }
  }

  return async (container) => {
    const path = container.replace(/=[^/]*/g, '');
    const answer = known.get(path) ?? (await ask(path));
    known.set(path, answer);
    return answer;
  };
}
