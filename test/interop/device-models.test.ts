import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { netconfLink } from '../../src/adapters/netconf/netconf-link.js';
import { systemClock } from '../../src/clock.js';
import { buildBranch } from '../../src/data/build-branch.js';
import { diff } from '../../src/data/diff.js';
import { branchNode } from '../../src/data/node.js';
import { parseResourcePath } from '../../src/data/resource-path.js';
import { compileDeviceSchema } from '../../src/gateway/devices/compile-device-schema.js';
import { qualifiedName } from '../../src/yang/find-child.js';
import { jsonOf } from '../support/data.js';
import { recordingLogger } from '../support/recording-logger.js';
import { startNetconfd } from './netconfd.js';

describe("netconfd's modules, data and events", () => {
  let device: Awaited<ReturnType<typeof startNetconfd>>;
  const sessions = [];

  async function connect() {
    const { host, port, username, privateKey, hostKey } = device;
    const settings = { host, port, username, privateKey, hostKey: { get: async () => hostKey } };
    const limits = { timeoutMs: 20_000, mostReplyBytes: 2 ** 24 };
    const context = { name: 'd', clock: systemClock, compile: compileDeviceSchema, ...limits, ...recordingLogger() };
    sessions.push(await netconfLink(settings, context).connect(new AbortController().signal));
    return sessions.at(-1);
  }

  beforeAll(async () => {
    device = await startNetconfd();
    await connect();
  }, 60_000);

  afterAll(async () => {
    await Promise.all(sessions.map((session) => session.close()));
    await device?.stop();
  });

  it("all compile, once for two sessions, with none of the protocol's RPCs", async () => {
    const { schema, warnings } = sessions[0];
    expect(warnings).toEqual([]);
    expect((await connect()).schema === schema).toBe(true);
    const operations = schema.root.operations.filter(({ module }) => !schema.reserved.has(module.name));
    expect(operations.map(qualifiedName)).toContain('ietf-system:system-restart');
    expect(new Set(operations.map(({ module }) => module.name))).toEqual(new Set(['ietf-system', 'yuma123-system']));
  });

  it('are read whole, but for its own YANG library', async () => {
    const { root, isIncomplete } = await sessions[0].read('operational', [[]]);
    const names = Object.keys(jsonOf(root));
    expect(names).toContain('ietf-netconf-monitoring:netconf-state');
    expect([names.filter((name) => name.includes('library')), isIncomplete]).toEqual([[], false]);
  });

  it('tell of a change with its datastore', async () => {
    const [session] = sessions;
    const { schema } = session;
    const events = [];
    session.listen({ onEvent: ({ root }) => events.push(jsonOf(root)), onConfigChange() {}, onLost() {} });
    const path = parseResourcePath('/ietf-interfaces:interfaces', schema);
    const fields = { interface: [{ name: 'e', type: 'iana-if-type:ethernetCsmacd' }] };
    const after = branchNode(schema.root, [buildBranch(schema, path[0].schema, fields)]);
    const plan = (before) => ({ before, after, changes: diff(before, after) });
    await session.write({ caller: { user: 'ann' }, scope: [path], plan });
    const change = () => events.find((event) => 'ietf-netconf-notifications:netconf-config-change' in event);
    await vi.waitUntil(change, 10_000);
    expect(Object.values(change())).toMatchObject([
      { datastore: 'running', edit: [{ target: expect.stringMatching(/^\/ietf-interfaces:interfaces/) }] },
    ]);
  });
});
