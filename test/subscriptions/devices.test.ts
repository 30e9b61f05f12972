import { describe, expect, it } from 'vitest';
import { unreachableError } from '../../src/adapters/device/device-errors.js';
import { MemorySession } from '../adapters/device/memory-session.js';
import { treeOf } from '../support/data.js';
import { LAB, START } from '../support/lab.js';
import { sourceOf } from '../support/schema.js';
import { openSite } from '../support/site.js';
import { editsOf, onChange, patchesOf, periodic, SN, STREAM, second, subscribe, YP } from './harness.js';

const ROOT = '/devices/edge/restconf';
const many = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

/** `edge` is a client of the device's root, and `device` is what lies behind all its sessions. */
async function openEdge(extras = {}) {
  let device: MemorySession;
  const link = { isUp: true, listener: undefined };
  const connect = async (context) => {
    if (!link.isUp) throw unreachableError('edge', 'It is down.');
    device ??= Object.assign(
      new MemorySession({ 'lab:lab': START }, context.compile({ sources: [sourceOf(LAB)] })),
      extras,
    );
    device.listen = (listener) => Object.assign(link, { listener });
    return device;
  };
  const site = await openSite({
    linkTo: (_settings, _pin, context) => ({ connect: () => connect(context) }),
    random: () => 1,
  });
  const netconf = { host: '192.0.2.7', username: 'ops', password: 'secret' };
  await site.put('/restconf/data/yangway:devices/device=edge', { 'yangway:device': [{ name: 'edge', netconf }] });
  await site.get(ROOT);
  const edge = {
    get: site.get,
    rpc: (name, input) => site.post(`${ROOT}/operations/${name}`, { [`${name.split(':')[0]}:input`]: input }),
  };
  return { site, edge, device, link, clock: site.clock };
}

describe("a device's subscribers", () => {
  it('cause one poll for each period, however many they are and whenever they come', async () => {
    const { edge, device, clock } = await openEdge();
    const readers = [];
    for (let index = 0; index < 10; index += 1) {
      readers.push(...(await many(10, () => subscribe(edge, periodic("/lab:lab/port[name='p1']", { period: 1000 })))));
      await clock.advance(700);
    }
    await clock.advance(23_000);
    // The first is the trial of the terms.
    expect(device.scopes).toEqual(Array(5).fill(['/lab:lab/port=p1']));
    for (const { take } of [readers[0], readers[99]]) {
      expect((await take()).map(({ eventTime }) => eventTime)).toEqual([0, 10, 20, 30].map(second));
    }
  });

  it('get changes by polling, which ends with the last of them', async () => {
    const { edge, device, clock } = await openEdge();
    const readers = await many(3, () => subscribe(edge, onChange('/lab:lab/site')));
    device.set({ 'lab:lab': { site: 'there' } });
    await clock.advance(5000);
    for (const { id, take } of readers) {
      expect(patchesOf(await take())).toEqual([['replace /lab:lab/site']]);
      await edge.rpc(`${SN}:delete-subscription`, { id });
    }
    await clock.advance(60_000);
    expect(device.scopes).toHaveLength(3);
  });

  it('get a change that the device announces at once, and cause no poll', async () => {
    const { edge, device, link, clock } = await openEdge();
    device.traits.announcesChanges = true;
    const { take } = await subscribe(edge, onChange('/lab:lab/site'));
    await clock.advance(60_000);
    device.set({ 'lab:lab': { site: 'there' } });
    link.listener.onConfigChange();
    expect([patchesOf(await take()), device.scopes.length]).toEqual([[['replace /lab:lab/site']], 3]);
  });

  it('share one subscription on a device that pushes, and are polled for once it stops', async () => {
    const pushes = [];
    const { edge, device, clock } = await openEdge({
      push: async (_, listener) => pushes.push(listener) && (() => {}),
    });
    const readers = await many(100, () => subscribe(edge, onChange('/lab:lab/site', {})));
    pushes[0].onReading({ root: treeOf(device.schema, { 'lab:lab': { site: 'pushed' } }), isIncomplete: false });
    await clock.advance(60_000);
    expect([pushes.length, device.scopes.length]).toEqual([1, 1]);
    pushes[0].onEnd();
    const [sync, patch] = await readers[99].take();
    expect([sync['datastore-contents'], editsOf(patch)[0].value]).toEqual([
      { 'lab:lab': { site: 'pushed' } },
      { 'lab:site': 'here' },
    ]);
  });

  it('go back from polling to a push, which is asked for ever less often, and at once in a new session', async () => {
    const asked = [];
    let pushed: unknown;
    let isWilling = true;
    const push = async (_, listener) => {
      asked.push(clock.now());
      pushed = listener;
      return isWilling ? () => {} : undefined;
    };
    const { edge, device, link, clock } = await openEdge({ push });
    const { take } = await subscribe(edge, onChange('/lab:lab/site'));
    isWilling = false;
    pushed.onEnd();
    await clock.advance(100_000);
    isWilling = true;
    await clock.advance(110_000);
    // A poll that is under way when the push starts is older than that.
    device.hitch = () => new Promise((resolve) => clock.after(2000, resolve));
    await clock.advance(6000);
    pushed.onReading({ root: treeOf(device.schema, { 'lab:lab': { site: 'pushed' } }), isIncomplete: false });
    const polls = device.scopes.length;
    await clock.advance(60_000);
    expect((await take()).flatMap(editsOf).map(({ value }) => value)).toEqual([{ 'lab:site': 'pushed' }]);
    expect(device.scopes).toHaveLength(polls);
    pushed.onEnd();
    link.listener.onLost(unreachableError('edge', 'It has closed the connection.'));
    await clock.advance(600_000);
    expect(asked.map((time) => (time - asked[0]) / 1000)).toEqual([0, 30, 90, 210, 277]);
  });

  it('are suspended for as long as it is down, with no false delete, and then told what changed', async () => {
    const { edge, device, link, clock } = await openEdge();
    const inputs = [STREAM, periodic('/lab:lab/site', { period: 100_000 }), onChange('/lab:lab')];
    const readers = await Promise.all(inputs.map((input) => subscribe(edge, input)));
    const heard = () => Promise.all(readers.map(({ names }) => names()));
    await heard();
    link.isUp = false;
    link.listener.onLost(unreachableError('edge', 'It has closed the connection.'));
    await clock.advance(600_000);
    expect(await heard()).toEqual(Array(3).fill(['subscription-suspended']));
    device.set({ 'lab:lab': { ...START, site: 'there' } });
    link.isUp = true;
    await clock.advance(120_000);
    expect(await readers[0].names()).toEqual(['subscription-resumed']);
    expect(await readers[1].names()).toEqual(['subscription-resumed', 'push-update']);
    expect(patchesOf((await readers[2].take()).slice(1))).toEqual([['replace /lab:lab/site']]);
  });

  it('are told that a reading was incomplete, and not that its missing leaf was deleted', async () => {
    const { edge, device, clock } = await openEdge();
    const { take } = await subscribe(edge, onChange('/lab:lab'));
    device.set({ 'lab:lab': { dns: START.dns, port: [{ name: 'p1' }] } });
    device.isIncomplete = true;
    await clock.advance(5000);
    const events = await take();
    expect([patchesOf(events), events[0]['incomplete-update']]).toEqual([[['delete /lab:lab/port=p2']], [null]]);
  });

  it('are told once that readings are cut short, and of a deleted entry only when one is whole', async () => {
    const { edge, device, clock } = await openEdge();
    const { take } = await subscribe(edge, onChange('/lab:lab/port'));
    Object.assign(device, { isIncomplete: true, isCutShort: true }).set({});
    await clock.advance(15_000);
    expect((await take()).map((event) => [editsOf(event), event['incomplete-update']])).toEqual([[undefined, [null]]]);
    Object.assign(device, { isIncomplete: false, isCutShort: false }).set({ 'lab:lab': { port: [START.port[0]] } });
    await clock.advance(5000);
    expect(patchesOf(await take())).toEqual([['delete /lab:lab/port=p2']]);
  });

  it('are told of a period that the device cannot keep', async () => {
    const { edge, device, clock } = await openEdge();
    const { names } = await subscribe(edge, periodic('/lab:lab/site', { period: 100 }));
    device.hitch = () => new Promise((resolve) => clock.after(1500, resolve));
    await clock.advance(4600);
    expect(await names()).toEqual([
      'push-update',
      'push-update',
      'subscription-suspended',
      'subscription-resumed',
      'push-update',
    ]);
  });

  it('are refused a shorter period than the device has, and a poll too many', async () => {
    const { edge } = await openEdge();
    const refusalOf = async (period) =>
      (await edge.rpc(`${SN}:establish-subscription`, periodic('/lab:lab', { period }))).error;
    expect((await refusalOf(50))['error-info']).toEqual({
      [`${YP}:establish-subscription-datastore-error-info`]: { 'period-hint': 100 },
    });
    await many(64, (index) => subscribe(edge, periodic('/lab:lab', { period: 100 + index })));
    expect([(await refusalOf(200))['error-app-tag'], await refusalOf(100)]).toEqual([
      `${SN}:insufficient-resources`,
      undefined,
    ]);
  });
});

describe("a device's entity-tag", () => {
  it('guards an edit below it, and is left out of a reply that did not read all of its resource', async () => {
    const { site } = await openEdge();
    const url = `${ROOT}/data/lab:lab`;
    const { etag } = (await site.get(url)).headers;
    const add = (name, headers) => site.post(url, { 'lab:port': [{ name }] }, headers);
    expect([(await add('p3', { 'if-match': etag })).status, (await add('p4', { 'if-match': etag })).status]).toEqual([
      201, 412,
    ]);
    const patch = {
      'ietf-yang-patch:yang-patch': {
        'patch-id': 'p',
        edit: [{ 'edit-id': 'e', operation: 'delete', target: '/site' }],
      },
    };
    const { status, headers } = await site.patch(url, patch, { 'content-type': 'application/yang-patch+json' });
    expect([status, headers.etag]).toEqual([200, undefined]);
  });
});
