import { malformedReply } from '../failures.js';
import { invoke } from '../invoke.js';
import { memberOf, textOf } from '../json.js';
import { RestconfError } from '../restconf-error.js';
import type { Server } from '../server.js';
import { SN } from './names.js';

const DELETION_TIMEOUT_MS = 2000;
export const ACCEPT_EVENTS = { accept: 'text/event-stream' };

export interface Subscription {
  readonly id: unknown;
  /** The path of its URI. The origin stays the client's own, which may be a proxy's and is trusted with the login. */
  readonly target: string;
  readonly revisedStartTime: string | undefined;
}

export async function establishSubscription(server: Server, input: object, signal: AbortSignal): Promise<Subscription> {
  const output = await invoke(server, `${SN}:establish-subscription`, input, signal);
  const uri = textOf(output, 'ietf-restconf-subscribed-notifications:uri') ?? '';
  if (!/^https?:/.test(uri) || !URL.canParse(uri)) throw malformedReply(200, 'The subscription came without a URI.');
  const revisedStartTime = textOf(output, 'replay-start-time-revision');
  return { id: memberOf(output, 'id'), target: new URL(uri).pathname, revisedStartTime };
}

/** If this fails, the gateway ends the subscription by itself once it has waited for a reader. */
export async function deleteSubscription(server: Server, { id, target }: Subscription): Promise<void> {
  const signal = AbortSignal.timeout(DELETION_TIMEOUT_MS);
  try {
    // After a restart the id can be that of another subscription, but the URI cannot.
    await server.transport.exchange({ method: 'HEAD', target, headers: ACCEPT_EVENTS, signal });
    await invoke(server, `${SN}:delete-subscription`, { id }, signal);
  } catch (error) {
    if (!(error instanceof RestconfError) && !signal.aborted) throw error;
  }
}
