import { unreachableError } from '../device/device-errors.js';
import type { AgentClient } from './wire/agent-client.js';

const SYS_UP_TIME = '1.3.6.1.2.1.1.3.0';

export const NOT_AUTHORIZED = 'The agent does not let these credentials read (authorizationError).';

/** Resolves if the agent answers to our credentials, whether or not it shows the object. */
export async function probe(client: AgentClient, device: string): Promise<void> {
  const { status } = await client.exchange({ kind: 'get', oids: [SYS_UP_TIME] });
  if (status === 'authorizationError') throw unreachableError(device, NOT_AUTHORIZED);
}
