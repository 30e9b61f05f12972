import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { setRules } from '../access/nacm/harness.js';
import { openSite } from '../support/site.js';
import {
  attach,
  defineStream,
  establish,
  gist,
  numbers,
  raiseMany,
  SN,
  STREAM,
  second,
  setSite,
  subscribe,
} from './harness.js';

const ALARMS = { ...STREAM, 'stream-xpath-filter': '/lab:alarm' };
const since = (seconds, more) => ({ ...ALARMS, 'replay-start-time': second(seconds), ...more });

/** Has the alarms 0 to 3, each at its own second, and the clock at the fourth. */
async function siteWithPast(options) {
  const site = await openSite(options);
  for (let index = 0; index < 4; index += 1) {
    await raiseMany(site, index, 1);
    await site.clock.advance(1000);
  }
  return site;
}

describe('a replay', () => {
  it('gives the past, a marker, what came before the GET, and then the present', async () => {
    const site = await siteWithPast();
    const { path, revision } = await establish(site, since(2));
    await raiseMany(site, 4, 1);
    const { take } = await attach(site, path);
    expect([revision, gist(await take())]).toEqual([undefined, ['2', '3', 'replay-completed', '4']]);
    await raiseMany(site, 5, 1);
    expect(gist(await take())).toEqual(['5']);
  });

  it('is complete at once if nothing has happened since', async () => {
    expect(await (await subscribe(await siteWithPast(), since(4))).names()).toEqual(['replay-completed']);
  });

  it('does not fetch anew for each event when the log is slow', async () => {
    const site = await openSite();
    await raiseMany(site, 0, 20);
    const { log } = site.mount.streams.get('NETCONF');
    const read = log.read.bind(log);
    let [reads, time] = [0, 0];
    const now = vi.spyOn(performance, 'now').mockImplementation(() => time);
    onTestFinished(() => now.mockRestore());
    log.read = (...range) => {
      reads += 1;
      time += 50;
      return read(...range);
    };
    expect([(await (await subscribe(site, since(0))).take()).length, reads]).toEqual([21, 1]);
  });

  it('survives a crash', async () => {
    const site = await (await siteWithPast()).restart();
    expect(gist(await (await subscribe(site, since(3))).take())).toEqual(['3', 'replay-completed']);
  });

  it('ends at a stop-time in the past', async () => {
    const { take, feed } = await subscribe(await siteWithPast(), since(1, { 'stop-time': second(2) }));
    expect([gist(await take()), feed.isEnded]).toEqual([['1', '2', 'replay-completed'], true]);
  });

  it('is still given to a reader who comes after its stop-time', async () => {
    const site = await siteWithPast();
    const { path } = await establish(site, since(3, { 'stop-time': second(5) }));
    await raiseMany(site, 4, 1);
    await site.clock.advance(2000);
    await raiseMany(site, 6, 1);
    const { take, feed } = await attach(site, path);
    expect([gist(await take()), feed.isEnded]).toEqual([['3', 'replay-completed', '4'], true]);
  });

  it('goes by the time of each event, not of its arrival', async () => {
    const site = await openSite();
    const alarmAt = (seconds) => ({
      'event-time': second(seconds),
      content: { 'lab:alarm': { level: 1, text: `${seconds}` } },
    });
    await site.rpc('yangway:publish', { event: [alarmAt(8)] });
    await site.clock.advance(10_000);
    await site.rpc('yangway:publish', { event: [alarmAt(1), alarmAt(6)] });
    expect(gist(await (await subscribe(site, since(5))).take())).toEqual(['8', '6', 'replay-completed']);
  });

  it('says where it really starts, which /streams says too', async () => {
    const site = await openSite();
    await site.clock.advance(1000);
    await defineStream(site, 'brief', { 'max-age': 5 });
    const fromTheStart = since(-60, { stream: 'brief' });
    expect((await establish(site, fromTheStart)).revision).toBe(second(1));
    await site.clock.advance(1000);
    await raiseMany(site, 0, 1, 'brief');
    await site.clock.advance(8000);
    await raiseMany(site, 1, 1, 'brief');
    const { revision, take } = await subscribe(site, fromTheStart);
    expect([revision, gist(await take())]).toEqual([second(2), ['1', 'replay-completed']]);
    expect((await site.get(`/restconf/data/${SN}:streams/stream=brief`)).json[`${SN}:stream`]).toMatchObject([
      { 'replay-support': [null], 'replay-log-creation-time': second(1), 'replay-log-aged-time': second(2) },
    ]);
  });

  it("applies the reader's present rights", async () => {
    const site = await openSite();
    await site.clock.advance(1000);
    await setSite(site, 'there');
    await raiseMany(site, 0, 1);
    const replay = async () => (await subscribe(site.as('eve'), { ...STREAM, 'replay-start-time': second(1) })).names();
    await setRules(site, ['deny read /lab:lab/site']);
    expect(await replay()).toEqual(['alarm', 'replay-completed']);
    await setRules(site, ['deny read notification=alarm']);
    expect(await replay()).toEqual(['netconf-config-change', 'replay-completed']);
  });

  it.each([
    [since(60), 400, undefined],
    [since(0, { 'stop-time': second(0) }), 400, undefined],
    [since(0, { stream: 'unlogged' }), 501, `${SN}:replay-unsupported`],
    [{ stream: 'unlogged', 'yangway-subscriptions:resumable': true }, 501, `${SN}:replay-unsupported`],
  ])('is refused for %j', async (input, status, appTag) => {
    const site = await openSite();
    await defineStream(site, 'unlogged', { enabled: false });
    const reply = await site.rpc(`${SN}:establish-subscription`, input);
    expect([reply.status, reply.error['error-app-tag']]).toEqual([status, appTag]);
  });
});

describe('a slow reader of a stream with a log', () => {
  it('loses nothing, is never suspended, and holds no more than its queue', async () => {
    const site = await openSite({ limits: { queueBytes: 2000 } });
    const { take } = await subscribe(site, ALARMS);
    await raiseMany(site, 0, 2500);
    await site.clock.advance(120_000);
    expect(site.subscriptions.publisher.load.queuedBytes.total).toBeLessThan(2200);
    expect(gist(await take())).toEqual(numbers(0, 2500));
  });

  it('gets what came before the stop-time, and nothing after', async () => {
    const site = await openSite({ limits: { queueBytes: 1 } });
    const { take, feed } = await subscribe(site, { ...ALARMS, 'stop-time': second(1) });
    await raiseMany(site, 0, 5);
    await site.clock.advance(1000);
    await raiseMany(site, 5, 5);
    expect([gist(await take()), feed.isEnded]).toEqual([numbers(0, 5), true]);
  });

  it('does not need a small log for a burst that fits its queue', async () => {
    const site = await openSite();
    await defineStream(site, 'small', { 'max-size': '100000' });
    const { names } = await subscribe(site, { stream: 'small' });
    const event = Array(100).fill({ content: { 'lab:alarm': { level: 1, text: 'x'.repeat(30_000) } } });
    await site.rpc('yangway:publish', { stream: 'small', event });
    expect(await names()).toEqual(Array(100).fill('alarm'));
  });

  it('is told when the log has moved on without it', async () => {
    const site = await openSite({ limits: { queueBytes: 1 } });
    await defineStream(site, 'brief', { 'max-age': 5 });
    const { take } = await subscribe(site, { stream: 'brief' });
    await raiseMany(site, 0, 3, 'brief');
    await site.clock.advance(10_000);
    await raiseMany(site, 3, 1, 'brief');
    expect(gist(await take())).toEqual(['0', 'subscription-suspended', 'subscription-resumed', '3']);
  });

  it('goes back and forth between the log and the live stream with no gap and no repeat', async () => {
    const site = await openSite({ limits: { queueBytes: 700 } });
    const step = fc.tuple(
      fc.constantFrom('publish', 'edit', 'read', 'modify'),
      fc.integer({ min: 1, max: 12 }),
      fc.boolean(),
    );
    const property = fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 25 }), async (steps) => {
      await site.clock.advance(1000);
      const start = new Date(site.clock.now()).toISOString();
      await raiseMany(site, 0, 10);
      const { id, take } = await subscribe(site, { ...ALARMS, 'replay-start-time': start });
      const [heard, underWay] = [[], []];
      let count = 10;
      const actions = {
        publish(size) {
          count += size;
          return raiseMany(site, count - size, size);
        },
        edit: (size) => setSite(site, `${count} ${size}`),
        modify: () => site.rpc(`${SN}:modify-subscription`, { id, 'stream-xpath-filter': '/lab:alarm[level]' }),
      };
      for (const [kind, size, isAwaited] of steps) {
        if (kind === 'read') heard.push(...(await take(size)));
        else underWay.push(actions[kind](size));
        if (isAwaited) await Promise.all(underWay);
      }
      await Promise.all(underWay);
      heard.push(...(await take()));
      const gists = gist(heard).filter((each) => each !== 'subscription-modified');
      expect(gists).toEqual(numbers(0, count).toSpliced(10, 0, 'replay-completed'));
      await site.rpc(`${SN}:delete-subscription`, { id });
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe('a stream that a user has defined', () => {
  const UNAVAILABLE = { name: 'subscription-terminated', reason: `${SN}:stream-unavailable` };

  it('ends its subscriptions when it is removed, those without a reader too', async () => {
    const site = await openSite();
    const url = await defineStream(site, 'own');
    const [read, unread] = [await subscribe(site, { stream: 'own' }), await establish(site, { stream: 'own' })];
    await site.delete(url);
    await defineStream(site, 'own');
    expect([await read.take(), await (await attach(site, unread.path)).take()]).toMatchObject([
      [UNAVAILABLE],
      [UNAVAILABLE],
    ]);
  });

  it('is closed to those who may not read its entry, and looks the same to them as none', async () => {
    const site = await openSite();
    await defineStream(site, 'own');
    const eve = site.as('eve');
    const { take } = await subscribe(eve, { stream: 'own' });
    await setRules(site, [`deny read /${SN}:streams`]);
    expect(await take()).toMatchObject([UNAVAILABLE]);
    const statusFor = async (stream) => (await eve.rpc(`${SN}:establish-subscription`, { stream })).status;
    expect([await statusFor('own'), await statusFor('none'), await statusFor('NETCONF')]).toEqual([403, 403, 200]);
    expect((await eve.get('/restconf/data/ietf-restconf-monitoring:restconf-state')).text).not.toContain('own');
  });
});
