import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { RestconfError } from '../../errors.js';
import { unreachableError } from '../device/device-errors.js';
import type { LinkContext } from '../device/device-session.js';
import { probe } from './probe.js';
import type { SnmpSettings } from './snmp-settings.js';
import { AgentClient } from './wire/agent-client.js';
import { openSocket, reasonOfSocketError } from './wire/open-socket.js';

const MOST_ADDRESSES = 4;
const GIVEN_UP = 'The attempt to reach it was given up.';

/** Tries the host's addresses in turn, and gives a client for the first at which an agent answers. */
export async function reachAgent(
  settings: SnmpSettings,
  context: LinkContext,
  signal: AbortSignal,
): Promise<AgentClient> {
  let failure: unknown;
  for (const address of await addressesOf(settings.host, context, signal)) {
    try {
      return await reachAt(address, settings, context, signal);
    } catch (error) {
      // That a port is shut at one address says less than what an agent did at another.
      if (failure === undefined || !String(error).includes('ECONNREFUSED')) failure = error;
    }
  }
  throw failure;
}

function addressesOf(host: string, context: LinkContext, signal: AbortSignal): Promise<LookupAddress[]> {
  const { name, clock, timeoutMs } = context;
  return new Promise((resolve, reject) => {
    const fail = (reason: string): void => {
      stopWaiting();
      reject(unreachableError(name, reason));
    };
    const giveUp = (): void => fail(GIVEN_UP);
    const cancelTimer = clock.after(timeoutMs, () => fail(`Its host name was not resolved within ${timeoutMs} ms.`));
    const stopWaiting = (): void => {
      cancelTimer();
      signal.removeEventListener('abort', giveUp);
    };
    signal.addEventListener('abort', giveUp);
    // IPv4 comes first, since many agents listen there alone.
    lookup(host, { all: true }).then(
      (addresses) => {
        stopWaiting();
        resolve(addresses.toSorted((one, other) => one.family - other.family).slice(0, MOST_ADDRESSES));
      },
      (error) => fail(reasonOfSocketError(error)),
    );
  });
}

async function reachAt(
  address: LookupAddress,
  { port, security }: SnmpSettings,
  context: LinkContext,
  signal: AbortSignal,
): Promise<AgentClient> {
  const socket = await openSocket(address, port).catch((error) => {
    throw unreachableError(context.name, reasonOfSocketError(error));
  });
  const client = new AgentClient(socket, security, context);
  const giveUp = (): void => client.close(GIVEN_UP);
  signal.addEventListener('abort', giveUp);
  if (signal.aborted) giveUp();
  try {
    await probe(client, context.name);
    return client;
  } catch (error) {
    client.close();
    const isSilence = error instanceof RestconfError && error.status === 504;
    throw isSilence ? unreachableError(context.name, explainSilence(client, context.timeoutMs)) : error;
  } finally {
    signal.removeEventListener('abort', giveUp);
  }
}

function explainSilence({ security, knowsEngine }: AgentClient, timeoutMs: number): string {
  const silence = `No reply came within ${timeoutMs} ms.`;
  if (security.version !== 'v3') return `${silence} An agent is also silent if the community or the version is wrong.`;
  if (!knowsEngine) return `${silence} An agent is also silent if it does not speak SNMPv3.`;
  const suspects = security.privacy ? 'privacy password, the privacy protocol or the context' : 'context';
  return `The agent answers discovery, but no request. The ${suspects} may be wrong.`;
}
