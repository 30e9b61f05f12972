import { describe, expect, it } from 'vitest';
import { setRules } from '../access/nacm/harness.js';
import { attach, defineStream, gist, raiseMany, second } from '../subscriptions/harness.js';
import { gatewaySchemaOf } from '../support/lab.js';
import { moduleOf } from '../support/schema.js';
import { ORIGIN, openSite, refusalOf } from '../support/site.js';

const LOCATION = '/restconf/streams/NETCONF/json';
const STREAMS = '/restconf/data/ietf-restconf-monitoring:restconf-state/streams';

describe('a stream location', () => {
  it('is listed for each stream and encoding, and gives that encoding', async () => {
    const site = await openSite();
    const name = 'é/100% up?';
    await defineStream(site, name, { enabled: false });
    const { stream } = (await site.get(STREAMS)).json['ietf-restconf-monitoring:streams'];
    expect(stream).toMatchObject([
      { name: 'NETCONF', 'replay-support': true, 'replay-log-creation-time': second(0) },
      { name, 'replay-support': false },
    ]);
    const readers = await Promise.all(
      stream[1].access.map(({ location }) => attach(site, location.slice(ORIGIN.length))),
    );
    await raiseMany(site, 0, 1, name);
    const texts = await Promise.all(readers.map(({ takeTexts }) => takeTexts()));
    expect(stream[1].access.map(({ encoding }, index) => [encoding, texts[index][0][0]])).toEqual([
      ['xml', '<'],
      ['json', '{'],
    ]);
  });

  it('is a subscription for as long as it is read, and not for a HEAD or a refusal', async () => {
    const site = await openSite();
    expect((await site.send('HEAD', LOCATION)).headers['content-type']).toBe('text/event-stream');
    expect((await site.get(`${LOCATION}?resumable`, { 'last-event-id': 'wrong' })).status).toBe(400);
    const { feed } = await attach(site, LOCATION);
    expect(site.subscriptions.all()).toHaveLength(1);
    feed.release();
    expect(site.subscriptions.all()).toEqual([]);
  });

  it('replays between start-time and stop-time, as in RFC 8040 B.3.7 and B.3.8', async () => {
    const site = await openSite();
    for (let index = 0; index < 3; index += 1) {
      await raiseMany(site, index, 1);
      await site.clock.advance(1000);
    }
    const from = `${LOCATION}?start-time=2030-01-01T01%3A00%3A01+01:00`;
    const [open, closed] = [await attach(site, from), await attach(site, `${from}&stop-time=${second(1.5)}`)];
    expect([gist(await open.take()), open.feed.isEnded]).toEqual([['1', '2', 'replay-completed'], false]);
    expect([gist(await closed.take()), closed.feed.isEnded]).toEqual([['1', 'replay-completed'], true]);
  });

  it('resumes at the same URL, after a crash too', async () => {
    const before = await openSite();
    const { take } = await attach(before, `${LOCATION}?resumable`);
    await raiseMany(before, 0, 2);
    const [{ eventId }] = await take();
    const reader = await attach(await before.restart(), `${LOCATION}?resumable`, { 'last-event-id': eventId });
    expect(gist(await reader.take())).toEqual(['1']);
  });

  it.each([
    ['/restconf/streams/none/json', 404, 'The streams are: NETCONF, unlogged.'],
    ['/restconf/streams/NETCONF', 404, '"streams/NETCONF/json"'],
    ['/restconf/streams/%ff/json', 404, 'not percent-encoded'],
    [`${LOCATION}?filter=/lab:alarm[`, 400, ''],
    [`${LOCATION}?start-time=yesterday`, 400, '"start-time" cannot be "yesterday"'],
    [`${LOCATION}?start-time=${second(1)}`, 400, 'in the future'],
    [`${LOCATION}?stop-time=${second(1)}`, 400, 'needs a "start-time"'],
    [`${LOCATION}?start-time=${second(0)}&stop-time=${second(-1)}`, 400, 'later than the start'],
    [`/restconf/streams/unlogged/xml?start-time=${second(0)}`, 400, 'keeps no log'],
    [`/restconf/data?start-time=${second(0)}`, 400, 'takes no query parameter'],
  ])('refuses %s', async (url, status, message) => {
    const site = await openSite();
    await defineStream(site, 'unlogged', { enabled: false });
    expect(refusalOf(await site.get(url))).toEqual([status, 'invalid-value', expect.stringContaining(message)]);
  });

  it('takes the right to establish a subscription', async () => {
    const site = await openSite();
    await setRules(site, ['deny exec rpc=establish-subscription']);
    expect((await site.as('eve').get(LOCATION)).status).toBe(403);
  });
});

describe('the filters of RFC 8040 B.3.6', () => {
  const schema = gatewaySchemaOf(
    moduleOf(
      'm1',
      `notification event {
         leaf event-class { type string; }
         leaf severity { type uint8; }
         container reporting-entity { leaf card { type string; } }
       }
       notification linkUp;
       notification linkDown;`,
    ),
    moduleOf('m2', 'notification event1 { leaf name { type string; } leaf email-addr { type string; } }'),
  );
  const events = [
    { 'm1:event': { 'event-class': 'fault', severity: 7, 'reporting-entity': { card: 'Ethernet0' } } },
    { 'm1:event': { severity: 4, 'reporting-entity': { card: 'Serial1' } } },
    { 'm1:linkDown': {} },
    { 'm2:event1': { name: 'joe', 'email-addr': 'joe@company.example' } },
  ];

  it.each([
    ["/event/event-class='fault'", [0]],
    ['/event/severity<=4', [1]],
    ['/linkUp|/linkDown', [2]],
    ["/*/reporting-entity/card!='Ethernet0'", [1]],
    ["/*/email-addr[contains(.,'company.example')]", [3]],
    ["(/m2:event1/name='joe' and /m2:event1/email-addr)", [3]],
    ['(/m1:* or /m2:*)', [0, 1, 2, 3]],
  ])('%s', async (filter, passing) => {
    const site = await openSite({ schema, start: null });
    const { take } = await attach(site, `${LOCATION}?filter=${encodeURIComponent(filter)}`);
    await site.rpc('yangway:publish', {
      event: events.map((content, index) => ({ content, 'event-time': second(index) })),
    });
    expect((await take()).map(({ eventTime }) => eventTime)).toEqual(passing.map(second));
  });
});
