import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ADMIN } from '../../access/admin.js';
import { systemClock } from '../../clock.js';
import { decodeDatastore } from '../../data/codecs/decode-datastore.js';
import { parseDocument } from '../../data/codecs/parse-document.js';
import { faceOf } from '../../gateway/face-of.js';
import type { Settings } from '../../gateway/settings/settings.js';
import { type RunningGateway, startGateway } from '../../gateway/start-gateway.js';
import type { Caller } from '../../mount/datastore-adapter.js';
import { readTextFile } from '../../text/read-text-file.js';
import { stopSignal } from '../stop-signal.js';
import { instructions } from './instructions.js';
import { simulateNetwork } from './simulate-network.js';
import { addSwitch } from './snmp/add-switch.js';

const EXAMPLE = fileURLToPath(new URL('../../../examples/network', import.meta.url));

/** Each run starts afresh in a folder of its own, so its password can always be shown. */
export async function demo(options: Pick<Settings, 'listen' | 'certs'>): Promise<void> {
  // A terminal that closes sends SIGHUP.
  const stopped = stopSignal('SIGHUP');
  const dataDir = mkdtempSync(join(tmpdir(), 'yangway-demo-'));
  let gateway: RunningGateway | undefined;
  let stopSwitch: (() => void) | undefined;
  try {
    gateway = await startGateway({ ...options, yang: [EXAMPLE], dataDir }, undefined);
    const caller = { user: ADMIN, address: '', rootUrl: `${gateway.url}/restconf` };
    stopSwitch = await addSwitch(gateway.mount, caller);
    const stopSimulating = await startNetwork(gateway, caller);
    console.log(instructions(gateway));
    await stopped;
    stopSimulating();
  } finally {
    await gateway?.close();
    stopSwitch?.();
    rmSync(dataDir, { recursive: true, force: true });
  }
}

async function startNetwork(gateway: RunningGateway, caller: Caller): Promise<() => void> {
  const { mount, logger } = gateway;
  const document = parseDocument(readTextFile(join(EXAMPLE, 'network.json')), 'json');
  const node = decodeDatastore(document, { schema: mount.schema, configOnly: true });
  await mount.edit({ caller, edits: [{ operation: 'merge', path: [], node }] });
  return simulateNetwork({
    gateway: faceOf(gateway),
    readConfiguration: () => mount.read({ caller, datastore: 'running', path: [] }),
    clock: systemClock,
    random: Math.random,
    onError: (error) => logger.warn({ err: error }, 'The simulation missed a step'),
  });
}
