import { randomUUID } from 'node:crypto';
import { systemClock } from '../../../clock.js';
import { decodeDatastore } from '../../../data/codecs/decode-datastore.js';
import { documentOf } from '../../../data/codecs/document-of.js';
import type { Caller } from '../../../mount/datastore-adapter.js';
import type { Mount } from '../../../mount/mount.js';
import { simulateSwitch } from './simulate-switch.js';
import { startAgent } from './start-agent.js';

export const SWITCH = 'switch';
const PORTS = 4;

/** Starts a simulated agent, and adds it to `yangway:devices` as an operator would. The result stops the agent. */
export async function addSwitch(mount: Mount, caller: Caller): Promise<() => void> {
  const community = randomUUID();
  const { host, port, close } = await startAgent(simulateSwitch(PORTS, systemClock), community);
  try {
    const devices = { 'yangway:devices': { device: [{ name: SWITCH, snmp: { host, port, community } }] } };
    const node = decodeDatastore(documentOf(devices), { schema: mount.schema, configOnly: true });
    await mount.edit({ caller, edits: [{ operation: 'merge', path: [], node }] });
    return close;
  } catch (error) {
    close();
    throw error;
  }
}
