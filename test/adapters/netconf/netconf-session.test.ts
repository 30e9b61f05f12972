import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { isUnknownOutcome } from '../../../src/adapters/device/device-errors.js';
import { decodeMessage } from '../../../src/data/codecs/decode-message.js';
import { documentOf } from '../../../src/data/codecs/document-of.js';
import { parseResourcePath } from '../../../src/data/resource-path.js';
import { jsonOf } from '../../support/data.js';
import { FakeClock } from '../../support/fake-clock.js';
import { EVENTS, startNetconfDevice, USUAL_CAPABILITIES } from '../../support/netconf-device.js';
import { rpcError } from '../../support/netconf-device-server.js';
import { caller, edit, editOf, read, setSite } from '../adapter-contract.js';
import { connectTo } from './harness.js';

const ALARM = '<alarm xmlns="urn:lab"><level>3</level></alarm>';

async function open(options, faults = {}) {
  const device = Object.assign(await startNetconfDevice(options), { faults });
  return { device, ...(await connectTo(device)) };
}

function invoke(session, target) {
  const { schema } = session;
  const path = parseResourcePath(target, schema);
  const operation = (path.at(-1)?.schema ?? schema.root).operations.find(({ module }) => module.name === 'lab');
  const input = decodeMessage(documentOf({ 'lab:input': { delay: 5 } }), operation.input, { schema });
  return session.invoke({ caller, operation, path, input });
}

describe('a read', () => {
  it.each([
    [[], 'running', 'get-config'],
    [[], 'operational', 'get'],
    [['yang-library:1.1?content-id=1'], 'operational', 'get-data'],
  ])('on a device with %j, of %s, is a filtered %s', async (capabilities, datastore, name) => {
    const { adapter, device } = await open({ capabilities });
    await read(adapter, '/lab:lab/port=a/mtu', datastore);
    expect(device.requests.at(-1)).toMatchObject({
      name,
      text: expect.stringContaining('<port><name>a</name><mtu/></port>'),
    });
  });

  it('tries a get-data that the device lacks only once', async () => {
    const faults = { 'get-data': () => rpcError('operation-not-supported', 'No') };
    const { adapter, device } = await open({ capabilities: ['yang-library:1.1'] }, faults);
    device.requests.length = 0;
    for (const _ of [1, 2]) await read(adapter, '/lab:lab', 'operational');
    expect(device.requests.map(({ name }) => name)).toEqual(['get-data', 'get', 'get']);
  });

  it.each([
    ['basic-mode=report-all&also-supported=trim,explicit', true],
    ['basic-mode=explicit&also-supported=report-all', false],
    ['basic-mode=trim&also-supported=report-all', false],
  ])('on a device with %s asks for explicit: %s', async (modes, asks) => {
    const { adapter, device } = await open({ capabilities: [`with-defaults:1.0?${modes}`] });
    await read(adapter, '/lab:lab');
    expect(device.requests.at(-1).text.includes('>explicit</with-defaults>')).toBe(asks);
  });

  it.each([
    ['no data', () => '<ok/>'],
    ['too much', () => `<data>${'x'.repeat(3_000_000)}</data>`],
  ])('fails on %s, and the next one works', async (_, fault) => {
    const { adapter, device } = await open({}, { 'get-config': fault });
    await expect(read(adapter, '/lab:lab')).rejects.toMatchObject({ status: 502 });
    device.faults = {};
    expect(await read(adapter, '/lab:lab')).toBeUndefined();
  });

  it('loses the session to broken framing', async () => {
    const { adapter, lost } = await open({}, { 'get-config': ({ write }) => write('% Unknown command\n') });
    await expect(read(adapter, '/lab:lab')).rejects.toMatchObject({ status: 502 });
    expect((await lost).message).toContain('framing is broken');
  });
});

describe('an operation', () => {
  it('gives the output of an RPC', async () => {
    expect(jsonOf(await invoke((await open()).session, ''))).toEqual({ 'lab:output': { at: 'in 5 s' } });
  });

  it('sends an action within its ancestors', async () => {
    const { session, device } = await open();
    await invoke(session, '/lab:lab/port=a');
    expect(device.requests.at(-1).text.replaceAll(' xmlns="urn:lab"', '')).toContain(
      '<action xmlns="urn:ietf:params:xml:ns:yang:1"><lab><port><name>a</name><reset><delay>5</delay></reset></port></lab></action>',
    );
  });

  it('says when it is not known to have been carried out', async () => {
    const { session } = await open({}, { reboot: ({ cut }) => cut() });
    expect(isUnknownOutcome(await invoke(session, '').catch((error) => error))).toBe(true);
  });
});

describe('trace context', () => {
  it.each([true, false])('goes with each step of a write if the device takes it: %s', async (takes) => {
    const { adapter, device } = await open({ capabilities: ['candidate:1.0', ...(takes ? ['w3ctc:1.0'] : [])] });
    device.requests.length = 0;
    const trace = { traceparent: '00-1-2-01', tracestate: 'a="<' };
    await adapter.edit({ caller: { ...caller, trace }, edits: [editOf(adapter, setSite('here'))] });
    const attributes = 'w3ctc:traceparent="00-1-2-01" w3ctc:tracestate="a=&quot;&lt;"';
    expect(device.requests.map(({ text }) => text.includes(attributes))).toEqual(Array(6).fill(takes));
  });
});

describe('events', () => {
  it.each([
    ['its own session', {}, 1, 1],
    ['a second channel', { capabilities: ['notification:1.0'] }, 2, 1],
    ['a second connection', { capabilities: ['notification:1.0'], mostChannels: 1 }, 2, 2],
  ])('come on %s, and all ends with it', async (_, options, sessions, connections) => {
    const { device, heard, lost, session } = await open(options);
    expect([device.sessions.size, device.connections]).toEqual([sessions, connections]);
    device.notify('<unknown xmlns="urn:other"/>');
    device.notify(ALARM);
    device.notify('<notificationComplete xmlns="urn:ietf:params:xml:ns:netmod:notification"/>');
    await lost;
    await session.close();
    expect(heard.events.map(({ root }) => jsonOf(root))).toEqual([{ 'lab:alarm': { level: 3 } }]);
    await vi.waitFor(() => expect(device.sessions.size).toBe(0));
  });

  it('tell of changes to running, and not to startup', async () => {
    const { device, heard, session } = await open({ modules: [`${EVENTS}?module=ietf-netconf-notifications`] });
    for (const datastore of ['<datastore>startup</datastore>', '<datastore>running</datastore>', '']) {
      device.notify(
        `<netconf-config-change xmlns="${EVENTS}"><changed-by><server/></changed-by>${datastore}</netconf-config-change>`,
      );
    }
    await session.read('running', [[]]);
    expect([session.traits.announcesChanges, heard.configChanges, heard.events.length]).toEqual([true, 2, 3]);
  });

  it.each([
    ['implement', true],
    ['import', false],
  ])('tell of changes if the YANG library alone has their module, to %s: %s', async (conformance, announces) => {
    const module = `<name>ietf-netconf-notifications</name><conformance-type>${conformance}</conformance-type>`;
    const faults = { get: () => `<data><modules-state><module>${module}</module></modules-state></data>` };
    const { session } = await open({ capabilities: [...USUAL_CAPABILITIES, 'yang-library:1.0'] }, faults);
    expect(session.traits.announcesChanges).toBe(announces);
  });

  it('are doubted once a minute, as a device may keep them from the gateway', async () => {
    const clock = new FakeClock();
    const device = await startNetconfDevice({ modules: [EVENTS] });
    const { heard, session } = await connectTo(device, { context: { clock } });
    await clock.advance(179_999);
    expect(heard.configChanges).toBe(2);
    await session.close();
    await vi.waitFor(() => expect(clock.pending).toBe(0));
  });

  it.each([
    `<netconf-capability-change xmlns="${EVENTS}"/>`,
    '<yang-library-change xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-library"/>',
    '<yang-library-update xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-library"/>',
  ])('end the session on %s', async (event) => {
    const { device, lost } = await open();
    device.notify(event);
    expect((await lost).message).toContain('Its modules have changed');
  });

  it('let a write that changes the modules finish', async () => {
    const { device, adapter, session, lost } = await open({ capabilities: [...USUAL_CAPABILITIES, 'startup:1.0'] });
    device.faults.commit = ({ answer }) => device.notify(`<netconf-capability-change xmlns="${EVENTS}"/>`) ?? answer();
    await Promise.all([edit(adapter, setSite('here')), lost.then(() => session.close())]);
    expect(jsonOf(device.server.startup.root)).toEqual({ 'lab:lab': { site: 'here' } });
  });

  it('are done without, with a warning, if the device refuses them', async () => {
    const faults = { 'create-subscription': () => rpcError('access-denied', 'No') };
    const { session, adapter } = await open({ capabilities: ['notification:1.0'], modules: [EVENTS] }, faults);
    expect([session.traits.announcesChanges, session.warnings.at(-1)]).toEqual([
      false,
      expect.stringContaining('not heard'),
    ]);
    expect(await read(adapter, '/lab:lab')).toBeUndefined();
  });
});

describe('YANG-Push', () => {
  const request = { datastore: 'running', scope: [[]], periodMs: 1000 };

  it('is asked for on one session apart from that of the events', async () => {
    const modules = ['urn:ietf:params:xml:ns:yang:ietf-yang-push?module=ietf-yang-push&revision=2019-09-09'];
    const { session, device } = await open({ capabilities: USUAL_CAPABILITIES, modules });
    await Promise.all([session.push(request, {}), session.push(request, {})]);
    const asked = device.requests.filter(({ name }) => name === 'establish-subscription');
    expect([asked.map((one) => one.session.isSubscribed), device.sessions.size]).toEqual([[undefined, undefined], 2]);
  });

  it('opens no session on a device without it', async () => {
    const { session, device } = await open();
    expect([await session.push(request, {}), device.sessions.size]).toEqual([undefined, 1]);
  });
});

describe('closing', () => {
  it('says goodbye, and tells the listener nothing', async () => {
    const { session, device, lost } = await open();
    await session.close();
    expect(device.requests.at(-1).name).toBe('close-session');
    expect(await Promise.race([lost, setImmediate('nothing')])).toBe('nothing');
    await expect(session.read('running', [[]])).rejects.toMatchObject({ status: 503 });
  });
});
