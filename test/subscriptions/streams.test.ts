import { describe, expect, it } from 'vitest';
import { LAB_URL, openSite, refusalOf } from '../support/site.js';
import { raise, SN, STREAM, setSite, subscribe } from './harness.js';

const publish = (site, ...contents) => site.rpc('yangway:publish', { event: contents.map((content) => ({ content })) });

describe('the NETCONF stream', () => {
  it('tells who changed what, and nothing of a write that changes nothing', async () => {
    const site = await openSite();
    const { take } = await subscribe(site, STREAM);
    await setSite(site, 'here');
    await site.delete(`${LAB_URL}/port=p1`);
    expect(await take()).toEqual([
      {
        name: 'netconf-config-change',
        eventTime: '2030-01-01T00:00:00.000Z',
        'changed-by': { username: 'admin', 'session-id': 0, 'source-host': '192.0.2.1' },
        datastore: 'running',
        edit: [{ target: "/lab:lab/port[name='p1']", operation: 'delete' }],
      },
    ]);
  });

  it('names the parent of a key that XPath cannot quote, and of very many changes', async () => {
    const site = await openSite();
    const { take } = await subscribe(site, STREAM);
    await site.post(LAB_URL, { 'lab:port': [{ name: `'"` }] });
    await site.patch(LAB_URL, { 'lab:lab': { dns: Array.from({ length: 1001 }, (_, index) => `n${index}`) } });
    const summary = [{ target: '/lab:lab', operation: 'merge' }];
    expect((await take()).map(({ edit }) => edit)).toEqual([summary, summary]);
  });

  it('carries a nested notification, in XML', async () => {
    const site = await openSite();
    const { takeTexts } = await subscribe(site, { ...STREAM, encoding: 'encode-xml' });
    await publish(site, { 'lab:lab': { port: [{ name: 'p1', flap: { count: 2 } }] } });
    expect(await takeTexts()).toEqual([
      '<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">' +
        '<eventTime>2030-01-01T00:00:00.000Z</eventTime>' +
        '<lab xmlns="urn:lab"><port><name>p1</name><flap><count>2</count></flap></port></lab></notification>',
    ]);
  });

  it.each([
    { 'stream-xpath-filter': "/lab:alarm[text = 'wanted']" },
    { 'stream-subtree-filter': { 'lab:alarm': { text: 'wanted' } } },
  ])('is filtered by %j', async (filter) => {
    const site = await openSite();
    const { take } = await subscribe(site, { ...STREAM, ...filter });
    await raise(site, 1, 'other');
    await raise(site, 2, 'wanted');
    await setSite(site, 'there');
    expect(await take()).toMatchObject([{ level: 2, text: 'wanted' }]);
  });

  it.each([
    ["$['lab:alarm'].text", [2]],
    ['$..text', [2]],
    ['$.*.level', [1, 2]],
    ["$['lab:lab'].port[*].flap", []],
  ])('is filtered by the JSONPath %s, in XML too', async (path, levels) => {
    const site = await openSite();
    const input = { ...STREAM, encoding: 'encode-xml', 'yangway-subscriptions:stream-jsonpath-filter': path };
    const { takeTexts } = await subscribe(site, input);
    await raise(site, 1);
    await raise(site, 2, '');
    await setSite(site, 'there');
    expect((await takeTexts()).map((text) => Number(/<level>(\d)/.exec(text)[1]))).toEqual(levels);
  });

  it.each([
    [{ messageBytes: 300 }, {}, 'unsupportable-volume'],
    [
      { eventFilterSteps: 30 },
      { 'stream-xpath-filter': "/lab:alarm[not(contains(text, 'y'))]" },
      'insufficient-resources',
    ],
  ])('tells once of events that are lost to %j, and goes on', async (limits, filter, reason) => {
    const site = await openSite({ limits });
    const { take } = await subscribe(site, { ...STREAM, ...filter });
    for (const level of [1, 2]) await raise(site, level, 'x'.repeat(1000));
    await raise(site, 3);
    expect(await take()).toMatchObject([
      { name: 'subscription-suspended', reason: `${SN}:${reason}` },
      { name: 'subscription-resumed' },
      { level: 3 },
    ]);
  });

  it.each([
    [{ 'lab:alarm': {} }, 'In event 2: '],
    [{ 'lab:lab': { site: 'x' } }, 'In event 2: '],
    [{ [`${SN}:subscription-resumed`]: { id: 1 } }, 'Only the gateway sends'],
    [
      { 'ietf-netconf-notifications:netconf-config-change': { 'changed-by': { server: [null] } } },
      'Only the gateway sends',
    ],
  ])('gets no event of a batch that holds %j', async (content, message) => {
    const site = await openSite();
    const { take } = await subscribe(site, STREAM);
    const [status, , text] = refusalOf(await publish(site, { 'lab:alarm': { level: 1 } }, content));
    expect([status, text, await take()]).toEqual([400, expect.stringContaining(message), []]);
  });
});

describe('a long batch', () => {
  it('does not overrun a reader who keeps up', async () => {
    const site = await openSite({ limits: { queueBytes: 50_000 } });
    const { feed } = await subscribe(site, STREAM);
    const heard = [];
    const drain = () => {
      for (let text = feed.next()?.text; text !== undefined; text = feed.next()?.text)
        heard.push(text.includes('lab:alarm'));
    };
    feed.start({ wake: () => setImmediate(drain) });
    await publish(site, ...Array(2000).fill({ 'lab:alarm': { level: 1 } }));
    drain();
    expect(heard).toEqual(Array(2000).fill(true));
  });
});

describe('a slow reader of a stream without a log', () => {
  const limits = { queueBytes: 1 };
  const start = { 'yangway:streams': { stream: [{ name: 'NETCONF', retention: { enabled: false } }] } };

  it('is told of the gap, and holds up nobody else', async () => {
    const site = await openSite({ limits, start });
    const [slow, quick] = [await subscribe(site, STREAM), await subscribe(site, STREAM)];
    for (const level of [1, 2, 3]) {
      await raise(site, level);
      expect(await quick.take()).toMatchObject([{ level }]);
    }
    expect(await slow.take()).toMatchObject([
      { level: 1 },
      { name: 'subscription-suspended', reason: `${SN}:unsupportable-volume` },
      { name: 'subscription-resumed' },
    ]);
    await raise(site, 4);
    expect(await slow.take()).toMatchObject([{ level: 4 }]);
  });

  it('is terminated in the end, and its backlog is freed', async () => {
    const site = await openSite({ limits, start });
    const { take } = await subscribe(site, STREAM);
    for (const level of [1, 2]) await raise(site, level);
    await site.clock.advance(60_000);
    expect((await take()).at(-1)).toMatchObject({
      name: 'subscription-terminated',
      reason: `${SN}:suspension-timeout`,
    });
    expect(site.subscriptions.publisher.load.queuedBytes.total).toBe(0);
  });
});
