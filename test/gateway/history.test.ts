import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { siteWith } from '../access/nacm/harness.js';
import { caller, editOf } from '../adapters/adapter-contract.js';
import { STREAM, setSite, subscribe } from '../subscriptions/harness.js';
import { gatewaySchemaOf, LAB, START } from '../support/lab.js';
import { LAB_URL, openSite, refusalOf } from '../support/site.js';

const historyOf = async (client) => (await client.get('/restconf/data/yangway:history')).json['yangway:history'];
const labOf = async (site) => (await site.get(LAB_URL)).json['lab:lab'];
const rollBack = (client, id, more) => client.rpc('yangway:rollback', { 'to-commit': String(id), ...more });
const lastChange = async (client, target) =>
  (await client.rpc('yangway:last-change', { target })).json?.['yangway:output'].commit;
const edit = (site, text, more) =>
  site.mount.edit({
    caller: { ...caller, user: 'admin' },
    edits: [editOf(site, ['replace', '/lab:lab/site', { 'lab:site': text }])],
    ...more,
  });

describe('the history', () => {
  it('says who changed what, when and why, also after a restart', async () => {
    const site = await openSite();
    await site.clock.advance(1000);
    const trace = { traceparent: '00-1-2-01', tracestate: 'a=b', clientId: 'robot' };
    await edit(site, 'there', { caller: { ...caller, user: 'admin', trace }, comment: 'Moved' });
    const history = await historyOf(site);
    expect([history['last-commit'], history.commit[1]]).toEqual([
      '2',
      {
        id: '2',
        time: '2030-01-01T00:00:01.000Z',
        user: 'admin',
        address: '192.0.2.1',
        'client-id': 'robot',
        traceparent: '00-1-2-01',
        tracestate: 'a=b',
        'yang-patch': {
          'patch-id': '2',
          comment: 'Moved',
          edit: [{ 'edit-id': 'edit1', operation: 'replace', target: '/lab:lab/site', value: { 'lab:site': 'there' } }],
        },
      },
    ]);
    expect(await historyOf(await site.restart())).toEqual(history);
    await site.sites.close();
    expect(await historyOf(await site.restart())).toEqual(history);
  });

  it.each([{ historyCommits: 2 }, { historyBytes: 25_000 }])(
    'keeps within %j, in memory and on disk',
    async (limits) => {
      const site = await openSite({ limits });
      for (const letter of 'abcd') await setSite(site, letter.repeat(5000));
      expect((await historyOf(site)).commit.map(({ id }) => id)).toEqual(['4', '5']);
      expect(refusalOf(await rollBack(site, 2))[2]).toBe('The history reaches from commit 3 to commit 5.');
      await site.sites.close();
      const restarted = await site.restart({ limits: {} });
      expect((await historyOf(restarted)).commit.map(({ id }) => id)).toEqual(['4', '5']);
      await rollBack(restarted, 3);
      expect((await labOf(restarted)).site).toBe('b'.repeat(5000));
    },
  );

  it('lists a long commit without its edits', async () => {
    const site = await openSite();
    await setSite(site, 'x'.repeat(20_000));
    expect((await historyOf(site)).commit[1]).toMatchObject({
      'edits-omitted': [null],
      'yang-patch': { 'patch-id': '2' },
    });
  });

  it('outlives a node that the modules have lost, but cannot bring it back', async () => {
    const site = await openSite();
    await site.delete(`${LAB_URL}/site`);
    await site.sites.close();
    const restarted = await site.restart({ schema: gatewaySchemaOf(LAB.replace('leaf site { type string; }', '')) });
    expect((await historyOf(restarted)).commit.map((commit) => 'edits-omitted' in commit)).toEqual([true, true]);
    expect(refusalOf(await rollBack(restarted, 1))[2]).toContain('does not fit the present modules');
    expect(await lastChange(restarted, '/lab:lab/ssh')).toBeUndefined();
  });

  it('finds who last changed or deleted a node', async () => {
    const { site, eve } = await siteWith(['permit * module=lab']);
    await eve.put(`${LAB_URL}/port=p2/mtu`, { 'lab:mtu': 100 });
    await site.delete(`${LAB_URL}/port=p1`);
    await setSite(site, 'there');
    const targets = ['/port=p2', '/port=p2/name', '/port=p1/description', '', '/ssh'];
    const commits = await Promise.all(targets.map((target) => lastChange(site, `/lab:lab${target}`)));
    expect(commits.map((commit) => commit && `${commit.id} ${commit.user}`)).toEqual([
      '3 eve',
      '1 admin',
      '4 admin',
      '5 admin',
      undefined,
    ]);
  });

  it('shows a reader only the edits that they may read', async () => {
    const { site, eve } = await siteWith(["deny read /lab:lab/port[name='p1']", 'permit read,exec module=yangway']);
    await site.patch(LAB_URL, { 'lab:lab': { site: 'there', port: [{ name: 'p1', mtu: 100 }] } });
    expect((await historyOf(eve)).commit[2]['yang-patch'].edit.map(({ target }) => target)).toEqual(['/lab:lab/site']);
    expect(await lastChange(eve, '/lab:lab/port=p1')).toBeUndefined();
  });
});

describe('a rollback', () => {
  it('makes the data what it was after any commit, order included', async () => {
    const site = await openSite();
    const name = fc.constantFrom('a', 'b', 'c');
    const step = fc.oneof(
      name.map((dns) => ['PUT', `/dns=${dns}?insert=first`, { 'lab:dns': [dns] }]),
      fc
        .constantFrom({ copper: [null] }, { fibre: { wavelength: 1 } }, { mtu: 99 })
        .map((rest) => ['PUT', '/port=p1', { 'lab:port': [{ name: 'p1', ...rest }] }]),
      fc.constantFrom('/dns=a', '/dns=b', '/dns', '/port=p1', '').map((path) => ['DELETE', path]),
    );
    const stateOf = async () => {
      const lab = await labOf(site);
      return { id: site.local.running.durable.sequence, lab: lab && { ...lab, port: new Set(lab.port) } };
    };
    const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 8 }), fc.nat(), async (steps, pick) => {
      const states = [await stateOf()];
      for (const [method, path, body] of steps) {
        await site.send(method, LAB_URL + path, body);
        states.push(await stateOf());
      }
      const { id, lab } = states[pick % states.length];
      expect((await rollBack(site, id)).status).toBe(200);
      expect((await stateOf()).lab).toEqual(lab);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('as a dry run gives the patch and changes nothing', async () => {
    const site = await openSite();
    await setSite(site, 'there');
    const { json } = await rollBack(site, 1, { 'dry-run': true });
    expect(json['yangway:output']['yang-patch'].edit).toMatchObject([
      { target: '/lab:lab/site', value: { 'lab:site': 'here' } },
    ]);
    expect([(await labOf(site)).site, (await historyOf(site))['last-commit']]).toEqual(['there', '2']);
  });

  it('takes the rights for what it changes', async () => {
    const { site, eve } = await siteWith(['permit exec rpc=rollback', 'permit update /lab:lab/site']);
    await site.delete(`${LAB_URL}/port=p2`);
    await setSite(site, 'there');
    expect([(await rollBack(eve, 2)).status, (await rollBack(eve, 3)).status]).toEqual([403, 200]);
  });
});

describe('a confirmed commit', () => {
  const WITHIN = { confirmWithinMs: 10_000 };
  const eventsOf = async (take) => (await take()).flatMap((event) => event['confirm-event'] ?? []);

  it('undoes itself, with all that joined it, when its time is up', async () => {
    const site = await openSite();
    const { take } = await subscribe(site, STREAM);
    await edit(site, 'risky', WITHIN);
    await site.clock.advance(9000);
    await edit(site, 'riskier', WITHIN);
    await site.clock.advance(9999);
    expect((await historyOf(site)).unconfirmed).toEqual({
      user: 'admin',
      deadline: '2030-01-01T00:00:19.000Z',
      'base-commit': '1',
    });
    await site.clock.advance(1);
    await expect.poll(() => labOf(site)).toEqual(START);
    expect(await eventsOf(take)).toEqual(['start', 'extend', 'timeout']);
    expect((await historyOf(site)).commit.at(-1)).not.toHaveProperty('user');
  });

  it.each([
    ['confirm-commit', 'risky'],
    ['cancel-commit', 'here'],
  ])('is settled for good by %s', async (rpc, text) => {
    const site = await openSite();
    await edit(site, 'risky', WITHIN);
    expect((await site.as('eve').rpc(`yangway:${rpc}`, {})).status).toBe(403);
    expect((await site.rpc(`yangway:${rpc}`, {})).status).toBe(204);
    const restarted = await site.restart();
    await restarted.clock.advance(20_000);
    expect([(await labOf(restarted)).site, (await restarted.rpc(`yangway:${rpc}`, {})).status]).toEqual([text, 409]);
  });

  it('holds other edits off, so that none is undone unasked', async () => {
    const site = await openSite();
    await edit(site, 'risky', WITHIN);
    expect(refusalOf(await setSite(site, 'plain'))).toEqual([
      409,
      'in-use',
      expect.stringContaining('waits to be confirmed'),
    ]);
  });

  it('holds off a dry run too', async () => {
    const site = await openSite();
    await edit(site, 'risky', WITHIN);
    expect((await site.delete(`${LAB_URL}/site?dry-run`)).status).toBe(409);
  });

  it.each([false, true])('keeps its deadline across a restart, with a clean stop %s', async (isClean) => {
    const site = await openSite({ limits: { historyCommits: 1 } });
    for (const text of ['risky', 'riskier']) await edit(site, text, WITHIN);
    if (isClean) await site.sites.close();
    const restarted = await site.restart();
    await restarted.clock.advance(9999);
    expect((await labOf(restarted)).site).toBe('riskier');
    await restarted.clock.advance(1);
    await expect.poll(() => labOf(restarted)).toEqual(START);
  });

  it('is undone before the first read if its time ran out while the gateway was down', async () => {
    const site = await openSite();
    await edit(site, 'risky', WITHIN);
    await site.sites.close();
    await site.clock.advance(10_000);
    expect(await labOf(await site.restart())).toEqual(START);
  });

  it('is not started by an edit that changes nothing, which anyone may make', async () => {
    const site = await openSite();
    const { status } = await site.as('eve').patch('/restconf/data?confirm-timeout=60', { 'ietf-restconf:data': {} });
    expect([status, await historyOf(site)]).toEqual([204, { 'last-commit': '1', commit: [expect.anything()] }]);
  });
});
