import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdit } from '../../src/data/apply-edit.js';
import { decodeResource } from '../../src/data/codecs/decode-resource.js';
import { documentOf } from '../../src/data/codecs/document-of.js';
import { diff } from '../../src/data/diff.js';
import { parseResourcePath } from '../../src/data/resource-path.js';
import { jsonOf, treeOf } from '../support/data.js';
import { labSchema as schema } from '../support/lab.js';
import { LAB_URL, openSite } from '../support/site.js';
import { attach, editsOf, onChange, patchesOf, SN, setSite, subscribe, YP } from './harness.js';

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

  it('keeps a client that applies its patches equal to the datastore, however slowly it reads', async () => {
    const site = await openSite({ limits: { queueBytes: 600, suspensionMs: 2 ** 30 } });
    const name = fc.constantFrom('a', 'b', 'c', 'd');
    const step = fc.oneof(
      fc
        .tuple(name, fc.constantFrom('first', 'last'))
        .map(([dns, where]) => ['PUT', `/dns=${dns}?insert=${where}`, { 'lab:dns': [dns] }]),
      fc
        .tuple(name, fc.constantFrom({}, { mtu: 99 }, { copper: [null] }, { fibre: { wavelength: 1 } }))
        .map(([key, rest]) => ['PUT', `/port=${key}`, { 'lab:port': [{ name: key, ...rest }] }]),
      fc.tuple(fc.constantFrom('dns', 'port'), name).map(([list, key]) => ['DELETE', `/${list}=${key}`]),
      fc.constantFrom(['DELETE', ''], ['read'], ['wait']),
    );
    const property = fc.asyncProperty(
      fc.array(step, { maxLength: 25, size: 'max' }),
      fc.constantFrom(0, 100),
      async (steps, dampening) => {
        const { id, take } = await subscribe(site, onChange('/lab:lab', { 'dampening-period': dampening }));
        let copy = treeOf(schema, {});
        const read = async () => {
          copy = (await take()).reduce(applyEvent, copy);
        };
        for (const [method, path, body] of [...steps, ['read'], ['wait'], ['read']]) {
          if (method === 'read') await read();
          else if (method === 'wait') await site.clock.advance(1000);
          else await site.send(method, LAB_URL + path, body);
        }
        const { json, error } = await site.get(LAB_URL);
        expect(diff(copy, treeOf(schema, error ? {} : json)).length, JSON.stringify(jsonOf(copy))).toBe(0);
        await site.rpc(`${SN}:delete-subscription`, { id });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });
});

/** As RFC 8641 §3.5.2 has it, a receiver takes the creation of what it has, and the deletion of what it has not. */
function applyEvent(copy, event) {
  if (event.name === 'push-update') return treeOf(schema, event['datastore-contents']);
  if (event.name !== 'push-change-update') return copy;
  return editsOf(event).reduce((root, { operation, target, value, where, point }) => {
    const path = parseResourcePath(target, schema);
    const node = value && decodeResource(documentOf(value), path, { schema });
    const position = where && { where, ...(point && { point: parseResourcePath(point, schema).at(-1).key }) };
    return applyEdit(root, {
      operation: { delete: 'remove', move: 'move' }[operation] ?? 'replace',
      path,
      node,
      position,
    });
  }, copy);
}
