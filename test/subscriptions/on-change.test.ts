import { describe, expect, it } from 'vitest';
import { siteWith } from '../access/nacm/harness.js';
import { LAB_URL, openSite } from '../support/site.js';
import { attach, editsOf, onChange, patchesOf, SN, setSite, subscribe, YP } from './harness.js';

const TXID = 'ietf-netconf-txid-yang-push';
const WITH_ETAG = `${TXID}:with-etag`;
const DAMPENED = { 'sync-on-start': false, 'dampening-period': 100 };

describe('on-change push', () => {
  it('sends the selection, and then each edit within it', async () => {
    const site = await openSite();
    const { take } = await subscribe(site, onChange("/lab:lab/port[name='p1']", {}));
    await setSite(site, 'there');
    await site.put(`${LAB_URL}/port=p2/description`, { 'lab:description': 'other' });
    await site.put(`${LAB_URL}/port=p1/description`, { 'lab:description': 'new' });
    const [first, second, ...rest] = await take();
    expect(first['datastore-contents']).toEqual({ 'lab:lab': { port: [{ name: 'p1', description: 'first' }] } });
    expect(second['datastore-changes']['yang-patch']).toEqual({
      'patch-id': '0',
      edit: [
        {
          'edit-id': 'edit1',
          operation: 'replace',
          target: '/lab:lab/port=p1/description',
          value: { 'lab:description': 'new' },
        },
      ],
    });
    expect(rest).toEqual([]);
  });

  it('says where an entry is inserted or moved', async () => {
    const site = await openSite();
    const { take } = await subscribe(site, onChange('/lab:lab'));
    await site.post(LAB_URL, { 'lab:dns': ['c'] });
    await site.put(`${LAB_URL}/dns=c?insert=first`, { 'lab:dns': ['c'] });
    expect((await take()).flatMap(editsOf)).toMatchObject([
      { operation: 'insert', target: '/lab:lab/dns=c', where: 'after', point: '/lab:lab/dns=b' },
      { operation: 'move', target: '/lab:lab/dns=c', where: 'first' },
    ]);
  });

  it('reports an entry that comes to match its filter, and one that stops', async () => {
    const site = await openSite();
    const { take } = await subscribe(site, onChange('/lab:lab/port[mtu > 2000]'));
    await site.put(`${LAB_URL}/port=p1/mtu`, { 'lab:mtu': 9000 });
    await site.put(`${LAB_URL}/port=p1/mtu`, { 'lab:mtu': 100 });
    expect(patchesOf(await take())).toEqual([['create /lab:lab/port=p1'], ['delete /lab:lab/port=p1']]);
  });

  it('sends the first change at once, and the rest when the dampening ends, even if they cancel out', async () => {
    const site = await openSite();
    const { take } = await subscribe(site, onChange('/lab:lab', DAMPENED));
    for (const text of ['a', 'b', 'a']) await setSite(site, text);
    await site.post(LAB_URL, { 'lab:port': [{ name: 'brief' }] });
    await site.delete(`${LAB_URL}/port=brief`);
    await site.clock.advance(999);
    expect(patchesOf(await take())).toEqual([['replace /lab:lab/site']]);
    await site.clock.advance(1);
    expect(patchesOf(await take())).toEqual([['replace /lab:lab/site', 'delete /lab:lab/port=brief']]);
  });

  it('sends what dampening holds back before its stop-time ends it', async () => {
    const site = await openSite();
    const { take } = await subscribe(site, {
      ...onChange('/lab:lab', DAMPENED),
      'stop-time': '2030-01-01T00:00:00.5Z',
    });
    for (const text of ['a', 'b']) await setSite(site, text);
    await site.clock.advance(500);
    expect((await take()).flatMap(editsOf).map(({ value }) => value['lab:site'])).toEqual(['a', 'b']);
  });

  it('holds a long update as its tree, and gives it in pieces', async () => {
    const dns = Array.from({ length: 30_000 }, (_, index) => `server-${index}`);
    const site = await openSite({ start: { 'lab:lab': { dns } } });
    const { feed } = await subscribe(site, onChange('/lab:lab', {}));
    await site.delete(LAB_URL);
    const pieces = [...feed.next().text];
    expect([pieces.length > 4, pieces.length < 20]).toEqual([true, true]);
    expect(pieces.join('')).toContain(JSON.stringify({ 'lab:lab': { dns } }));
  });

  it('leaves out the kinds of change that are excluded', async () => {
    const site = await openSite();
    const { take } = await subscribe(
      site,
      onChange('/lab:lab', { 'sync-on-start': false, 'excluded-change': ['replace'] }),
    );
    await setSite(site, 'there');
    await site.delete(`${LAB_URL}/site`);
    expect(patchesOf(await take())).toEqual([['delete /lab:lab/site']]);
  });

  it('reports state in the operational datastore alone', async () => {
    const site = await openSite();
    const running = await subscribe(site, onChange('/lab:lab'));
    const operational = await subscribe(site, onChange('/lab:lab', undefined, 'operational'));
    await site.rpc('yangway:update-state', {
      target: '/lab:lab/uptime',
      operation: 'merge',
      value: { 'lab:uptime': 1 },
    });
    expect([await running.take(), patchesOf(await operational.take())]).toEqual([[], [['create /lab:lab/uptime']]]);
  });

  it('sends the selection again on resync, and to a reader who comes back', async () => {
    const site = await openSite();
    const { id, path, feed, names } = await subscribe(site, onChange('/lab:lab', {}));
    await site.rpc(`${YP}:resync-subscription`, { id });
    expect(await names()).toEqual(['push-update', 'push-update']);
    feed.release();
    expect(await (await attach(site, path)).names()).toEqual(['push-update']);
  });

  it.each([{ queueBytes: 1 }, { allQueuesBytes: 1 }])('covers a suspension under %j with one patch', async (limits) => {
    const site = await openSite({ limits });
    const { take } = await subscribe(site, onChange('/lab:lab'));
    for (const text of ['a', 'b', 'c']) await setSite(site, text);
    const events = await take();
    expect(events.map(({ name }) => name)).toEqual([
      'push-change-update',
      'subscription-suspended',
      'subscription-resumed',
      'push-change-update',
    ]);
    expect(editsOf(events[3])).toMatchObject([{ value: { 'lab:site': 'c' } }]);
  });

  it('reports an entry as gone when nothing in it is selected, unless its key is', async () => {
    const site = await openSite();
    const bare = await subscribe(site, onChange('/lab:lab/port/description'));
    const keyed = await subscribe(site, onChange('/lab:lab/port/name | /lab:lab/port/description'));
    await site.delete(`${LAB_URL}/port=p1/description`);
    expect(patchesOf(await bare.take())).toEqual([['delete /lab:lab/port=p1']]);
    expect(patchesOf(await keyed.take())).toEqual([['delete /lab:lab/port=p1/description']]);
  });

  it('reports a change that found the queue full, though it is undone before the reader is back', async () => {
    const site = await openSite({ limits: { queueBytes: 1 } });
    const { take } = await subscribe(site, onChange('/lab:lab'));
    await setSite(site, 'a');
    await site.post(LAB_URL, { 'lab:port': [{ name: 'brief' }] });
    await site.delete(`${LAB_URL}/port=brief`);
    expect(patchesOf((await take()).slice(3))).toEqual([['delete /lab:lab/port=brief']]);
  });

  it('does not start a dampening period for a change that is not selected', async () => {
    const site = await openSite();
    const { take } = await subscribe(site, onChange('/lab:lab/port[mtu > 2000]', DAMPENED));
    await site.put(`${LAB_URL}/port=p2/mtu`, { 'lab:mtu': 100 });
    await site.put(`${LAB_URL}/port=p1/mtu`, { 'lab:mtu': 9000 });
    expect(patchesOf(await take())).toEqual([['create /lab:lab/port=p1']]);
  });

  it('is dampened after its push-update too', async () => {
    const site = await openSite();
    const { names } = await subscribe(site, onChange('/lab:lab', { 'dampening-period': 100 }));
    await setSite(site, 'there');
    expect(await names()).toEqual(['push-update']);
    await site.clock.advance(1000);
    expect(await names()).toEqual(['push-change-update']);
  });

  it.each([
    [true, ['push-update']],
    [false, ['subscription-suspended']],
  ])('with sync-on-start %s, has a patch that is too long give way to %j', async (sync, expected) => {
    const site = await openSite({ limits: { messageBytes: 3000 } });
    const { names } = await subscribe(site, onChange('/lab:lab/dns', { 'sync-on-start': sync }));
    await names();
    await site.patch(LAB_URL, { 'lab:lab': { dns: Array.from({ length: 60 }, (_, index) => `d${index}`) } });
    expect(await names()).toEqual(expected);
  });

  it('keeps its dampening through a modification that does not name it', async () => {
    const site = await openSite();
    const { id, take } = await subscribe(site, onChange('/lab:lab', DAMPENED));
    await site.rpc(`${SN}:modify-subscription`, { id, ...onChange('/lab:lab/site', {}) });
    expect((await take())[0][`${YP}:on-change`]).toMatchObject(DAMPENED);
  });

  it('never shows new rights the data that the same commit removes', async () => {
    const { site, eve } = await siteWith(['deny read /lab:lab/site']);
    const readers = [
      await subscribe(eve, onChange('/lab:lab')),
      await subscribe(eve, onChange('/lab:lab', undefined, 'operational')),
    ];
    const edit = ['/lab:lab/site', '/ietf-netconf-acm:nacm/rule-list=guests'].map((target) => ({
      'edit-id': target,
      operation: 'delete',
      target,
    }));
    const patch = { 'ietf-yang-patch:yang-patch': { 'patch-id': 'both', edit } };
    const { status } = await site.patch('/restconf/data', patch, { 'content-type': 'application/yang-patch+json' });
    expect([status, await readers[0].take(), await readers[1].take()]).toEqual([200, [], []]);
  });

  it('carries the id of the last commit in it, when asked to', async () => {
    const site = await openSite();
    const { id, take } = await subscribe(site, { ...onChange('/lab:lab/site', DAMPENED), [WITH_ETAG]: true });
    for (const text of ['a', 'b', 'c']) await setSite(site, text);
    await site.delete(`${LAB_URL}/port=p1`);
    await site.clock.advance(1000);
    await site.rpc(`${SN}:modify-subscription`, {
      id,
      [`${YP}:datastore`]: 'ietf-datastores:running',
      [WITH_ETAG]: false,
    });
    await setSite(site, 'd');
    const patches = (await take()).flatMap((event) => event['datastore-changes']?.['yang-patch'] ?? []);
    expect(patches.map((patch) => patch[`${TXID}:etag-value`])).toEqual(['2', '4', undefined]);
    expect((await site.get('/restconf/data/yangway:history/commit=4')).text).toContain('"lab:site": "c"');
  });

  it('is suspended while its filter costs too much, and then makes up for it', async () => {
    const site = await openSite({ limits: { filterSteps: 100 } });
    const { take } = await subscribe(site, onChange('/lab:lab/port[mtu > 2000]'));
    await site.patch(LAB_URL, { 'lab:lab': { port: Array.from({ length: 100 }, (_, n) => ({ name: `n${n}` })) } });
    await site.put(LAB_URL, { 'lab:lab': { port: [{ name: 'big', mtu: 9000 }] } });
    await site.clock.advance(5000);
    expect(await take()).toMatchObject([
      { name: 'subscription-suspended', reason: `${SN}:insufficient-resources` },
      { name: 'subscription-resumed' },
      { 'datastore-changes': { 'yang-patch': { edit: [{ target: '/lab:lab/port=big' }] } } },
    ]);
  });
});
