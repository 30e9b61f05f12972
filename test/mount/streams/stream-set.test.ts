import { describe, expect, it } from 'vitest';
import { USUAL_RETENTION } from '../../../src/mount/streams/stream-definition.js';
import { findChild } from '../../../src/yang/find-child.js';
import { labSchema } from '../../support/lab.js';
import { LAB_URL, refusalOf } from '../../support/site.js';
import { alarm, bytesIn, eventOf, listenTo, namesIn, openStreams, STREAMS, turns } from './harness.js';

const NO_LOG = { enabled: false };

describe("a user's stream", () => {
  it('is there when its commit is heard, and keeps its events to itself', async () => {
    const site = await openStreams();
    const seen = [];
    site.stream().listen({ onEvent: () => seen.push([...site.mount.streams.keys()]), onEnd() {} });
    await site.define({ name: 'Köln/1 (core)', description: 'Alarms' });
    const stream = site.stream('Köln/1 (core)');
    await site.publish(stream.name, alarm('one'));
    expect([seen, stream.description, await namesIn(stream)]).toEqual([[['NETCONF', stream.name]], 'Alarms', ['one']]);
  });

  it('keeps its log and its listeners through edits of its entry, crashes and restarts', async () => {
    let site = await openStreams([{ name: 'a' }]);
    const listener = listenTo(site.stream('a'));
    await site.publish('a', alarm('one'));
    site.disk.fails = (name) => name.startsWith('streams/');
    await site.define({ name: 'a', description: 'New', retention: { 'max-age': 50 } });
    await site.put(STREAMS, { 'yangway:streams': { stream: [{ name: 'b' }, { name: 'a', description: 'Newer' }] } });
    site = await (await site.crash()).restart();
    expect([listener.ends, site.stream('a').description, await namesIn(site.stream('a'))]).toEqual([
      0,
      'Newer',
      ['one'],
    ]);
  });

  it('ends its listeners when it is removed, and leaves nothing', async () => {
    const site = await openStreams([{ name: 'a' }]);
    const [stream, listener] = [site.stream('a'), listenTo(site.stream('a'))];
    await site.publish('a', alarm('one'));
    await site.delete(`${STREAMS}/stream=a`);
    expect([listener.ends, site.stream('a')]).toEqual([1, undefined]);
    await expect(stream.publish([eventOf(site, 'late')])).rejects.toThrow('has just been removed');
    const late = listenTo(stream);
    await turns(5);
    const left = [await site.store.logNames('streams/'), await site.store.keyValue.keys('streams/')];
    expect([late.ends, ...left]).toEqual([1, [], ['streams/NETCONF']]);
  });

  it.each([
    ['before its index went', (name) => name.startsWith('streams/')],
    ['before its records went', (name) => /^streams\/\w{16}$/.test(name)],
  ])('is not confused with an earlier one of its name after a crash %s', async (_when, fails) => {
    const site = await openStreams([{ name: 'a' }, { name: 'b' }]);
    for (const name of 'ab') await site.publish(name, alarm('one'));
    const { end } = site.stream('a').log;
    site.disk.fails = fails;
    await site.delete(STREAMS);
    await site.define({ name: 'a' });
    const restarted = await site.crash();
    await turns(5);
    const { log } = restarted.stream('a');
    expect([log.isBookmark(end), await namesIn({ log }), await site.store.logNames('streams/')]).toEqual([
      false,
      [],
      [],
    ]);
    expect(await site.store.keyValue.keys('streams/')).toEqual(['streams/NETCONF', 'streams/a']);
  });

  it.each(['a', 'NETCONF'])(
    'gives bookmarks once %s gains a log, and ends its listeners when it loses it',
    async (name) => {
      const site = await openStreams([{ name, retention: NO_LOG }]);
      const listener = listenTo(site.stream(name));
      await site.publish(name, alarm('one'));
      await site.define({ name });
      await site.publish(name, alarm('two'));
      const [unlogged, ...logged] = listener.heard;
      expect([unlogged.bookmark, logged.at(-1).bookmark]).toEqual([undefined, site.stream(name).log.end]);
      expect(await namesIn(site.stream(name))).toEqual(listener.names().slice(1));
      await site.define({ name, retention: NO_LOG });
      await turns(5);
      expect([listener.ends, site.stream(name).log, await bytesIn(site.store, 'streams/')]).toEqual([1, undefined, 0]);
    },
  );

  it.each(['', '.', '..', ' a', 'a ', 'a\nb', 'x'.repeat(65), 'syslog', 'harmonized'])(
    'cannot be named %j',
    async (name) => {
      const site = await openStreams();
      const [status, tag] = refusalOf(await site.post(STREAMS, { 'yangway:stream': [{ name }] }));
      expect([status, tag, site.mount.streams.size]).toEqual([400, 'invalid-value', 1]);
    },
  );

  it('is one of at most 256, which only those with a rule for it can define', async () => {
    const site = await openStreams();
    const stream = Array.from({ length: 257 }, (_, index) => ({ name: `s${index}` }));
    expect((await site.put(STREAMS, { 'yangway:streams': { stream } })).error['error-app-tag']).toBe(
      'too-many-elements',
    );
    await site.put('/restconf/data/ietf-netconf-acm:nacm/write-default', { 'write-default': 'permit' });
    expect((await site.as('eve').post(STREAMS, { 'yangway:stream': [{ name: 'a' }] })).status).toBe(403);
  });

  it.each([
    { 'ietf-netconf-notifications:netconf-session-start': { username: 'ann', 'session-id': 0 } },
    { 'ietf-netconf-notifications:netconf-capability-change': { 'changed-by': { server: [null] } } },
  ])('may pass on %j, which NETCONF takes from the gateway alone', async (content) => {
    const site = await openStreams([{ name: 'a' }]);
    expect(refusalOf(await site.publish('NETCONF', { content }))[2]).toMatch(/^Only the gateway sends/);
    expect((await site.publish('a', { content })).status).toBe(204);
  });
});

describe('NETCONF', () => {
  it('outlives its entry, with its log', async () => {
    const site = await openStreams([{ name: 'NETCONF', description: 'Ours' }]);
    const listener = listenTo(site.stream());
    expect(site.stream().description).toBe('Ours');
    await site.delete(STREAMS);
    const { description } = site.stream();
    expect([listener.ends, description, (await namesIn(site.stream())).length]).toEqual([
      0,
      expect.stringMatching(/^Conf/),
      2,
    ]);
  });

  it('shows a gap, and not its commits alone, to one who still reads the log that it has lost', async () => {
    const site = await openStreams();
    const { log } = site.stream();
    const first = log.end;
    await site.publish('NETCONF', alarm('one'));
    await site.put(`${LAB_URL}/site`, { 'lab:site': 'there' });
    await site.define({ name: 'NETCONF', retention: NO_LOG });
    await turns(5);
    expect(await namesIn({ log }, first)).toEqual(['lost']);
  });

  it('holds no commit back when it has no log', async () => {
    const site = await openStreams([{ name: 'NETCONF', retention: NO_LOG }], { limits: { historyCommits: 1 } });
    for (const text of ['x'.repeat(5000), 'a', 'b']) await site.put(`${LAB_URL}/site`, { 'lab:site': text });
    await site.sites.close();
    expect(await bytesIn(site.store, 'running/commits')).toBeLessThan(1000);
  });
});

it('keeps what the module says that it keeps by default', () => {
  const retention = ['streams', 'stream', 'retention'].reduce(
    (parent, name) => findChild(parent, 'yangway', name),
    labSchema.root,
  );
  const usual = (name) => Number(findChild(retention, 'yangway', name).defaults[0].text);
  expect({ ageMs: usual('max-age') * 1000, bytes: usual('max-size') }).toEqual(USUAL_RETENTION);
});
