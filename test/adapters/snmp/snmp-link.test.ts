import { describe, expect, it, onTestFinished } from 'vitest';
import { DeviceAdapter } from '../../../src/adapters/device/device-adapter.js';
import { snmpLink } from '../../../src/adapters/snmp/snmp-link.js';
import { TAG } from '../../../src/adapters/snmp/wire/tags.js';
import { echo } from '../../../src/cli/demo/snmp/answer-request.js';
import { encodeOid } from '../../../src/cli/demo/snmp/encode-ber.js';
import { formatResourcePath, parseResourcePath } from '../../../src/data/resource-path.js';
import { compileDeviceSchema } from '../../../src/gateway/devices/compile-device-schema.js';
import { jsonOf } from '../../support/data.js';
import { FakeClock } from '../../support/fake-clock.js';
import { NOTIFY_ENTRY, NOTIFY_ROWS, notifyMibFolder } from '../../support/notify-mib.js';
import { recordingLogger } from '../../support/recording-logger.js';
import {
  answerWith,
  COMMUNITY,
  faultyAgent,
  IF_ENTRY,
  integer,
  rawVarbind,
  TIMEOUT_MS,
  text,
  V1,
  V2C,
  V3,
} from '../../support/snmp-agent.js';
import { caller, describeAdapterContract, edit, editOf, read } from '../adapter-contract.js';

const PORTS = '/IF-MIB:IF-MIB/ifTable/ifEntry';
const [ACTIVE, DESTROY] = [1, 6];

async function open(agent, { security = V2C, mibs = ['NOTIFY-MIB'], record = async () => {} } = {}) {
  const options = { name: 'edge', clock: new FakeClock(), logger: recordingLogger().logger };
  const context = { ...options, timeoutMs: TIMEOUT_MS, mostReplyBytes: 2 ** 24, compile: compileDeviceSchema };
  const settings = { host: '127.0.0.1', port: agent.port, security, mibs, mibFolders: [notifyMibFolder] };
  const session = await snmpLink(settings, context).connect(new AbortController().signal);
  onTestFinished(() => session.close());
  return new DeviceAdapter(session, { ...options, pollMs: 1000, record });
}

/** An agent that creates and destroys rows of the test's table, and refuses the tag `bad`. */
async function agentWithRows() {
  const agent = await faultyAgent();
  const { table } = agent;
  const prepare = table.prepare.bind(table);
  table.prepare = (oid, value) => {
    if (!oid.startsWith(NOTIFY_ENTRY)) return prepare(oid, value);
    if (String(value.value) === 'bad') return 'wrongValue';
    if (!oid.startsWith(`${NOTIFY_ENTRY}.5.`)) return () => table.put(oid, () => value);
    if (value.value !== DESTROY) return () => table.put(oid, () => integer(ACTIVE));
    return () => [oid, oid.replace(`${NOTIFY_ENTRY}.5`, `${NOTIFY_ENTRY}.2`)].map((each) => table.remove(each));
  };
  return agent;
}

const addRow = (name, tag) => [
  'create',
  `${NOTIFY_ROWS}=${name}`,
  { 'NOTIFY-MIB:notifyEntry': [{ notifyName: name, notifyTag: tag }] },
];

const MODEL = {
  setText: (value) => ['replace', '/SNMPv2-MIB:SNMPv2-MIB/system/sysLocation', { 'SNMPv2-MIB:sysLocation': value }],
  addEntry: (number) => addRow(`row${number}`, 'good'),
  refusals: [
    ['invalid-value', addRow('row9', 'bad')],
    ['invalid-value', ['replace', `${PORTS}=1/ifAdminStatus`, { 'IF-MIB:ifAdminStatus': 'testing' }]],
  ],
};

for (const security of [V1, V2C, V3]) {
  describeAdapterContract(
    `An agent of SNMP${security.version}`,
    async () => open(await agentWithRows(), { security }),
    MODEL,
  );
}

it('names a missing MIB before it sends anything', async () => {
  const agent = await faultyAgent();
  await expect(open(agent, { mibs: ['ACME-MIB'] })).rejects.toThrow(/ACME-MIB/);
  expect(agent.requests).toEqual([]);
});

it.each([
  [[0x07], '7'],
  [[0, ...Array(8).fill(0xff)], '18446744073709551615'],
])('gives a Counter64 of the bytes %j as "%s"', async (bytes, digits) => {
  const agent = await faultyAgent();
  const adapter = await open(agent);
  const counter = '1.3.6.1.2.1.31.1.1.1.6.1';
  agent.fault = ({ varbinds }, answer) =>
    answerWith(
      ...answer.varbinds.map((right, index) =>
        varbinds[index]?.oid === counter ? rawVarbind(counter, [0x46, bytes.length, ...bytes]) : right,
      ),
    );
  expect(await read(adapter, `${PORTS}=1/ifHCInOctets`, 'operational')).toEqual({ 'IF-MIB:ifHCInOctets': digits });
});

it('shows an index above 2³¹, and a physical address whose bytes are all printable', async () => {
  const agent = await faultyAgent({ ports: 0 });
  agent.table.put(`${IF_ENTRY}.6.4294967295`, () => text('ABCDEF'));
  expect(await read(await open(agent), '/IF-MIB:IF-MIB/ifTable', 'operational')).toEqual({
    'IF-MIB:ifTable': { ifEntry: [{ ifIndex: 4294967295, ifPhysAddress: '41:42:43:44:45:46' }] },
  });
});

it("gives the agent's refusal with the path of the leaf", async () => {
  const adapter = await open(await agentWithRows());
  await expect(edit(adapter, MODEL.setText('here'), MODEL.refusals[1][1])).rejects.toMatchObject({
    details: { path: `${PORTS}[ifIndex='1']/ifAdminStatus`, appTag: 'snmp:wrongValue' },
  });
});

describe('an edit', () => {
  const SYSTEM = '/SNMPv2-MIB:SNMPv2-MIB/system';
  const SERIAL_NUMBER = '1.3.6.1.6.3.1.1.6.1.0';
  const linesOf = ({ changes }) => changes.map(({ operation, path }) => `${operation} ${formatResourcePath(path)}`);
  const setsTo = ({ requests }) =>
    requests.filter(({ tag }) => tag === TAG.set).map(({ varbinds }) => varbinds.map(({ oid }) => oid));
  const dryRun = (adapter, ...steps) =>
    adapter.edit({ caller, edits: steps.map((step) => editOf(adapter, step)), isDryRun: true });

  it('shows no delete of what a PUT leaves out, in a dry run or in the history', async () => {
    const history = [];
    const adapter = await open(await faultyAgent(), { record: async (entry) => history.push(entry) });
    const put = ['replace', SYSTEM, { 'SNMPv2-MIB:system': { sysContact: 'Ann' } }];
    expect(linesOf(await dryRun(adapter, put))).toEqual([`replace ${SYSTEM}/sysContact`]);
    await edit(adapter, put);
    expect(history.map(linesOf)).toEqual([[`replace ${SYSTEM}/sysContact`]]);
  });

  it.each([
    ['cannot delete sysContact', [MODEL.setText('here'), ['delete', `${SYSTEM}/sysContact`]]],
    ['cannot delete a row', [['delete', `${PORTS}=1`]]],
    ['no such row', [['replace', `${PORTS}=9`, { 'IF-MIB:ifEntry': [{ ifAlias: 'new' }] }]]],
    ['takes 400 octets', [MODEL.setText('é'.repeat(200))]],
  ])('that the MIB refuses with "%s" is refused in a dry run too', async (message, steps) => {
    const agent = await faultyAgent();
    const adapter = await open(agent);
    await expect(dryRun(adapter, ...steps)).rejects.toThrow(message);
    await expect(edit(adapter, ...steps)).rejects.toThrow(message);
    expect(setsTo(agent)).toEqual([]);
  });

  it('of one object is sent once and recorded, though the object has that value', async () => {
    const [agent, history] = [await faultyAgent(), []];
    const adapter = await open(agent, { record: async (entry) => history.push(entry) });
    await edit(adapter, MODEL.setText('Simulated'), MODEL.setText('Simulated'));
    expect(setsTo(agent)).toEqual([['1.3.6.1.2.1.1.6.0']]);
    expect(history.map(linesOf)).toEqual([[`replace ${SYSTEM}/sysLocation`]]);
  });

  it('sends a TestAndIncr that it names, but no other value that stays as it is', async () => {
    const agent = await faultyAgent();
    agent.table.put(
      SERIAL_NUMBER,
      () => integer(7),
      () => () => {},
    );
    const objects = { system: { sysContact: 'Ann', sysName: 'switch' }, snmpSet: { snmpSetSerialNo: 7 } };
    await edit(await open(agent), ['merge', '/SNMPv2-MIB:SNMPv2-MIB', { 'SNMPv2-MIB:SNMPv2-MIB': objects }]);
    expect(setsTo(agent)).toEqual([['1.3.6.1.2.1.1.4.0', SERIAL_NUMBER]]);
  });
});

describe('when the agent fails in the middle of a column', () => {
  async function failingAt(oid) {
    const agent = await faultyAgent();
    const failed = Buffer.from(encodeOid(oid));
    agent.fault = (request, { varbinds }) =>
      varbinds.some((varbind) => Buffer.from(varbind).includes(failed)) ? echo(request, 'genErr', 1) : undefined;
    return open(agent);
  }

  it.each([
    [undefined, [{ ifIndex: 1, ifOperStatus: 'up' }, { ifIndex: 2 }, { ifIndex: 3 }]],
    ['2', [{ ifIndex: 2 }]],
  ])('the rows are still there, for the key %s', async (key, ifEntry) => {
    const adapter = await failingAt(`${IF_ENTRY}.8.2`);
    const path = parseResourcePath(`${PORTS}=2/ifOperStatus`, adapter.schema);
    const root = await adapter.read({ datastore: 'operational', path: path.with(2, { ...path[2], key }) });
    expect(jsonOf(root)).toEqual({ 'IF-MIB:IF-MIB': { ifTable: { ifEntry } } });
  });

  it('rows are not taken to be deleted while no column shows them', async () => {
    const agent = await faultyAgent();
    const adapter = await open(agent);
    const roots = [];
    const lineage = parseResourcePath(`${PORTS}=1/ifOperStatus`, adapter.schema).map(({ schema }) => schema);
    const request = { datastore: 'operational', filter: { interests: [{ lineage, matches: [] }] } };
    onTestFinished(adapter.sampler.follow(request, { onSample: (sample) => roots.push(sample), onFailure() {} }));
    await expect.poll(() => roots, { interval: 5 }).toHaveLength(1);
    agent.fault = (asked) => echo(asked, 'genErr', 1);
    adapter.hearConfigChange();
    await expect.poll(() => roots, { interval: 5 }).toHaveLength(2);
    expect([jsonOf(roots[1].root), roots[1].isIncomplete]).toEqual([jsonOf(roots[0].root), true]);
  });

  it('no interface gets another name', async () => {
    const adapter = await failingAt('1.3.6.1.2.1.31.1.1.1.1.2');
    await expect(read(adapter, '/ietf-interfaces:interfaces', 'operational')).rejects.toMatchObject({
      status: 502,
      message: expect.stringMatching(/"edge".*names of all its interfaces/),
    });
  });
});

it('shows its own community in no value and no index of the access rules, but as the name of a port', async () => {
  const agent = await faultyAgent({ ports: 1 });
  const rows = { [COMMUNITY]: 'one', two: COMMUNITY, three: 'kept' };
  for (const [name, tag] of Object.entries(rows)) {
    agent.table.put(`${NOTIFY_ENTRY}.2.${Buffer.from(name).join('.')}`, () => text(tag));
  }
  agent.table.put(`${IF_ENTRY}.2.1`, () => text(COMMUNITY));
  const adapter = await open(agent);
  expect(await read(adapter, NOTIFY_ROWS)).toEqual({
    'NOTIFY-MIB:notifyEntry': [{ notifyName: 'three', notifyTag: 'kept' }],
  });
  expect(await read(adapter, `${PORTS}=1/ifDescr`, 'operational')).toEqual({ 'IF-MIB:ifDescr': COMMUNITY });
});
