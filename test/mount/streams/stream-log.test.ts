import { describe, expect, it } from 'vitest';
import { setRules } from '../../access/nacm/harness.js';
import { jsonOf } from '../../support/data.js';
import { gatewaySchemaOf, LAB } from '../../support/lab.js';
import { LAB_URL, refusalOf } from '../../support/site.js';
import {
  alarm,
  bytesIn,
  eventOf,
  listenTo,
  nameOf,
  namesIn,
  openStreams,
  replay,
  turns,
  withDevice,
} from './harness.js';

const START = Date.parse('2030-01-01T00:00:00Z');
const at = (seconds) => new Date(START + seconds * 1000).toISOString();
const withLog = (retention, options) => openStreams([{ name: 'a', retention }], options);
const alarms = (count, padding = 0) => Array.from({ length: count }, (_, index) => alarm(`${index}`.padEnd(padding)));
const isRecords = (name) => /^streams\/[0-9a-f]{16}$/.test(name);

describe('publishing', () => {
  it('is heard and answered only once it is on disk, and outlasts a crash', async () => {
    const site = await withLog();
    const listener = listenTo(site.stream('a'));
    site.disk.turns = () => 5;
    const reply = site.publish('a', alarm('one'), alarm('two'));
    await turns(3);
    expect(listener.heard).toEqual([]);
    expect((await reply).status).toBe(204);
    const restarted = await site.crash();
    expect(await replay(restarted.stream('a'))).toEqual(listener.heard.map(({ end, ...logged }) => logged));
    expect([listener.names(), restarted.stream('a').log.creationTime]).toEqual([['one', 'two'], START]);
  });

  it('costs an edit no write besides its commit', async () => {
    const site = await openStreams();
    site.disk.writes.length = 0;
    await site.put(`${LAB_URL}/site?confirm-timeout=60`, { 'lab:site': 'there' });
    expect(site.disk.writes).toEqual(['running/commits']);
    expect((await namesIn((await site.crash()).stream())).slice(1)).toEqual([
      'netconf-config-change',
      'netconf-confirmed-commit',
    ]);
  });

  it('stores a long batch in one record, and lets others in while it is heard', async () => {
    const site = await withLog();
    const listener = listenTo(site.stream('a'));
    site.disk.writes.length = 0;
    const reply = site.publish('a', ...alarms(1000));
    const counts = new Set();
    while (listener.heard.length < 1000) await turns(1).then(() => counts.add(listener.heard.length));
    await reply;
    expect([site.disk.writes.length, counts.size]).toEqual([1, 11]);
  });

  it('tells the publisher of a failed write, and keeps no part of the batch', async () => {
    const site = await withLog();
    const listener = listenTo(site.stream('a'));
    let writes = 0;
    site.disk.fails = (name) => isRecords(name) && writes++ === 2;
    expect(refusalOf(await site.publish('a', ...alarms(4, 300_000)))).toEqual([
      500,
      'operation-failed',
      'No event was published, as the stream could not store them. The disk is full',
    ]);
    await site.publish('a', ...alarms(2, 300_000));
    expect([listener.names(), await namesIn((await site.crash()).stream('a'))]).toEqual(Array(2).fill(['0', '1']));
  });

  it('is refused while too much waits, when an event with no caller is heard all the same', async () => {
    const site = await withLog();
    const [stream, listener] = [site.stream('a'), listenTo(site.stream('a'))];
    const events = Array(130).fill(eventOf(site, 'long'.padEnd(510_000)));
    site.disk.fails = isRecords;
    site.disk.turns = () => 5;
    const waiting = stream.publish(events).catch(() => 'failed');
    await turns(2);
    await expect(stream.publish(events.slice(0, 2))).rejects.toMatchObject({ status: 503 });
    stream.report(eventOf(site, 'reported'.padEnd(1_000_000)));
    expect([listener.names(), await waiting]).toEqual([['reported'], 'failed']);
    site.disk.fails = () => false;
    await stream.publish(events.slice(0, 2));
    expect(await namesIn(stream)).toEqual(['lost', 'long', 'long']);
  });

  it('leaves a gap, which a restart keeps, for events with no caller that the disk refuses', async () => {
    const site = await withLog();
    const [stream, listener] = [site.stream('a'), listenTo(site.stream('a'))];
    await site.publish('a', alarm('before'));
    site.disk.fails = () => true;
    for (const text of ['one', 'two']) stream.report(eventOf(site, text));
    await turns(5);
    site.disk.fails = () => false;
    await site.clock.advance(5000);
    await site.publish('a', alarm('after'));
    const restarted = (await site.crash()).stream('a');
    expect(listener.names()).toEqual(['before', 'one', 'two', 'after']);
    expect(await namesIn(restarted)).toEqual(['before', 'lost', 'after']);
    expect(await namesIn(restarted, listener.heard[2].bookmark)).toEqual(['after']);
    expect(await namesIn(restarted, await restarted.log.findTime(START + 1))).toEqual(['after']);
    expect(site.logs.filter(({ msg }) => msg.includes('will show a gap'))).toMatchObject([{ stream: 'a' }]);
  });
});

describe('retention', () => {
  it('drops events by their age while the stream is idle, and says how far it reaches', async () => {
    const site = await withLog({ 'max-age': 100 });
    const { log } = site.stream('a');
    const first = log.end;
    await site.publish('a', alarm('old', '2999-01-01T00:00:00Z'));
    await site.clock.advance(40_000);
    await site.publish('a', alarm('new'));
    await site.clock.advance(59_999);
    expect([log.agedTime, await namesIn({ log }, first)]).toEqual([undefined, ['old', 'new']]);
    await site.clock.advance(1);
    expect([log.agedTime, await namesIn({ log }, first)]).toEqual([START, ['lost', 'new']]);
    await site.clock.advance(40_000);
    await turns(5);
    const restarted = (await site.crash()).stream('a');
    expect([restarted.log.agedTime, restarted.log.end]).toEqual([START + 40_000, log.end]);
    expect([await namesIn(restarted, first), await bytesIn(site.store, 'streams/')]).toEqual([['lost'], 0]);
  });

  it('keeps the newest events that fit its size in bytes', async () => {
    const site = await withLog({ 'max-size': '20000' });
    for (let index = 0; index < 40; index++) {
      await site.publish('a', alarm(`${index} ${'é'.repeat(400)}`));
      expect(await bytesIn(site.store, 'streams/')).toBeLessThanOrEqual(20_000);
    }
    expect(await bytesIn(site.store, 'streams/')).toBeGreaterThan(17_000);
    expect((await namesIn(site.stream('a'))).at(-1)).toMatch(/^39 /);
  });

  it.each([
    [1024, 50, 'x', 1],
    [200_000, 200, 'x', 1000],
    [200_000, 2000, 'x', 1000],
    [200_000, 200, '€', 400],
  ])('stays nearly full at %i bytes after one call with %i events of %s', async (size, count, letter, length) => {
    const site = await withLog({ 'max-size': `${size}` });
    const texts = Array.from({ length: count }, (_, index) => `${index}${letter.repeat(length)}`);
    await site.publish('a', ...texts.map((text) => alarm(text)));
    await turns(5);
    const bytes = await bytesIn(site.store, 'streams/');
    expect(bytes).toBeGreaterThan(size * 0.75);
    expect(bytes).toBeLessThanOrEqual(size);
    const kept = await namesIn((await site.crash()).stream('a'));
    expect(kept).toEqual(texts.slice(-kept.length));
  });

  it('does not store a long batch event by event in a tiny log', async () => {
    const site = await withLog({ 'max-size': '1024' });
    site.disk.writes.length = 0;
    await site.publish('a', ...alarms(1000));
    expect(site.disk.writes.length).toBeLessThan(50);
  });

  it('shows a trim in the middle of a read as a gap', async () => {
    const site = await withLog();
    const { log } = site.stream('a');
    const first = log.end;
    for (const event of alarms(8, 600)) await site.publish('a', event);
    const names = [];
    for await (const { event } of log.read(first, log.end)) {
      if (names.push(nameOf(event)) === 2) await site.define({ name: 'a', retention: { 'max-size': '2048' } });
      await turns(4);
    }
    expect(names).toEqual(['0', '1', 'lost', '6', '7']);
  });

  it('keeps commits for replay that the history has let go, and no longer than both need', async () => {
    let site = await openStreams([{ name: 'NETCONF', retention: { 'max-age': 100 } }], {
      limits: { historyCommits: 1 },
    });
    for (const letter of 'abc') await site.put(`${LAB_URL}/site`, { 'lab:site': letter.repeat(10_000) });
    site = await site.restart();
    expect(await namesIn(site.stream())).toHaveLength(4);
    await site.clock.advance(100_000);
    await turns(5);
    expect(await namesIn(site.stream())).toEqual([]);
    expect(Math.round((await bytesIn(site.store, 'running/commits')) / 10_000)).toBe(2);
    expect((await site.rpc('yangway:rollback', { 'to-commit': '3' })).status).toBe(200);
  });

  it('reads little of a long log at a start, even one that has aged out, or to find a time', async () => {
    let site = await withLog({ 'max-age': 100 });
    for (let second = 0; second < 40; second++) await site.publish('a', alarm(`${second}`.padEnd(300_000), at(second)));
    site = await site.crash();
    const place = await site.stream('a').log.findTime(START + 38_000);
    expect(site.disk.bytesRead).toBeLessThan(3_000_000);
    expect(await namesIn(site.stream('a'), place)).toEqual(['38', '39']);
    site.disk.isDead = true;
    await site.clock.advance(100_000);
    site = await site.crash();
    expect([site.disk.bytesRead < 3_000_000, await bytesIn(site.store, 'streams/')]).toEqual([true, 0]);
  });
});

describe('a replay', () => {
  it('finds an event whose time lies ahead of its arrival', async () => {
    const site = await withLog();
    const stream = site.stream('a');
    for (const [text, seconds] of [
      ['now', 0],
      ['ahead', 3600],
      ['behind', -5],
    ])
      await site.publish('a', alarm(text, at(seconds)));
    const from = async (seconds) => namesIn(stream, await stream.log.findTime(START + seconds * 1000));
    expect([await from(0), await from(3600), await from(3601)]).toEqual([
      ['now', 'ahead', 'behind'],
      ['ahead', 'behind'],
      [],
    ]);
  });

  it('marks what no longer fits the modules, once for a run of events', async () => {
    const site = await openStreams();
    const first = site.stream().log.end;
    const flap = { content: { 'lab:lab': { port: [{ name: 'p1', flap: { count: 1 } }] } } };
    await site.publish('NETCONF', alarm('one'), flap, flap, alarm('two'));
    await site.put(`${LAB_URL}/ssh`, { 'lab:ssh': {} });
    await site.delete(`${LAB_URL}/ssh`);
    const last = site.stream().log.end;
    const schema = gatewaySchemaOf(
      LAB.replace('notification flap', 'container flap').replace('container ssh', 'container tls'),
    );
    const logged = await replay((await site.restart({ schema })).stream(), first, last);
    expect([logged.map(({ event }) => nameOf(event)), logged.at(-1).bookmark]).toEqual([
      ['one', 'lost', 'two', 'lost'],
      last,
    ]);
  });

  it.each([
    ['the gateway', '/restconf', ({ sites }) => sites.own.mount, {}],
    ['a device', '/devices/edge/restconf', ({ sites }) => sites.devices.get('edge').mount, { device: ['edge'] }],
  ])("tells of the changes to %s by the reader's present rights", async (_name, root, mountOf, { device }) => {
    let site = await openStreams([], withDevice());
    const first = mountOf(site).streams.get('NETCONF').log.end;
    await site.patch(`${root}/data`, {
      'ietf-restconf:data': { 'lab:lab': { port: [{ name: 'p8', description: 'hush' }] } },
    });
    await site.post(`${root}/data/lab:lab`, { 'lab:port': [{ name: 'p9' }] });
    await turns(3);
    const last = mountOf(site).streams.get('NETCONF').log.end;
    site = await site.crash();
    await setRules(
      site,
      ["deny read /lab:lab/port[name='p8']", 'permit read module=*'],
      {},
      { 'yangway:device': device },
    );
    const mount = mountOf(site);
    const targets = async (user) =>
      (await replay(mount.streams.get('NETCONF'), first, last)).map(({ event }) => {
        const readable = mount.receivable({ user }, event);
        return readable && Object.values(jsonOf(readable.root))[0].edit[0].target;
      });
    const second = "/lab:lab/port[name='p9']";
    expect([await targets('admin'), await targets('eve')]).toEqual([
      [expect.stringContaining('/lab:lab'), second],
      [undefined, second],
    ]);
  });

  it('takes no bookmark of another stream or folder, nor one that is yet to come', async () => {
    const [site, other] = [await withLog(), await withLog()];
    await site.publish('a', alarm('one'));
    const { log } = site.stream('a');
    const [id] = log.end.split('-');
    const texts = [site.stream().log.end, other.stream('a').log.end, '', `${log.end}\n`];
    const forged = ['0-2-0', '1-0-0', '0-1-1', '0-01-0', '0-1-0-0', '0-1-0-1'].map((place) => `${id}-${place}`);
    expect([log.end, ...texts, ...forged].filter((text) => log.isBookmark(text))).toEqual([`${id}-0-1-0`]);
  });

  it('begins anew, and says so, if its index is damaged', async () => {
    const site = await withLog();
    await site.publish('a', alarm('one'));
    await site.store.keyValue.put('streams/a', '{"id":');
    const restarted = await site.crash();
    expect([await namesIn(restarted.stream('a')), restarted.logs]).toMatchObject([[], [{ stream: 'a', level: 50 }]]);
  });
});

it("keeps a device's log while the device is left out, until it has aged out", async () => {
  const device = withDevice();
  let site = await openStreams([], device);
  await site.put('/devices/edge/restconf/data/lab:lab/site', { 'lab:site': 'far' });
  site = await (await site.restart({ program: {} })).restart(device);
  expect(await namesIn(site.sites.devices.get('edge').mount.streams.get('NETCONF'))).toEqual(['netconf-config-change']);
  site = await site.restart({ program: {} });
  await site.clock.advance(7 * 24 * 3_600_000);
  await site.restart();
  expect([await site.store.logNames('devices/'), await site.store.keyValue.keys('devices/')]).toEqual([[], []]);
});
