import { describe, expect, it } from 'vitest';
import { canSetDscp } from '../../src/sockets/dscp.js';
import { openSite } from '../support/site.js';
import { establish, raise, SN, STREAM, subscribe } from './harness.js';

const listed = async (site, id) =>
  (await site.get(`/restconf/data/${SN}:subscriptions/subscription=${id}`)).json[`${SN}:subscription`][0];

describe('a subscription', () => {
  it.each([
    [undefined, 16],
    [0, 1],
    [255, 255],
  ])('with the weighting %s has the weight %i', async (weighting, weight) => {
    expect((await subscribe(await openSite(), { ...STREAM, weighting })).feed.priority.weight).toBe(weight);
  });

  it('depends on another for as long as that lasts', async () => {
    const site = await openSite();
    const parent = await subscribe(site, STREAM);
    const { id, feed } = await subscribe(site, { ...STREAM, dependency: parent.id });
    expect([feed.priority.parent, (await listed(site, id)).dependency]).toEqual([parent.feed.priority.key, parent.id]);
    await site.rpc(`${SN}:delete-subscription`, { id: parent.id });
    expect((await listed(site, id)).dependency).toBeUndefined();
  });

  it("loses a dependency that is missing or someone else's, and both look the same", async () => {
    const site = await openSite();
    const foreign = await establish(site.as('eve'), STREAM);
    for (const dependency of [foreign.id, foreign.id + 2, 7]) {
      const { id, feed } = await subscribe(site, { ...STREAM, dependency });
      expect([feed.priority.parent, (await listed(site, id)).dependency]).toEqual([undefined, undefined]);
    }
  });

  it('says how long its next message has waited, compared with those of others', async () => {
    const site = await openSite();
    const [minor, major] = await Promise.all(
      [1, 2].map((level) => subscribe(site, { ...STREAM, 'stream-xpath-filter': `/lab:alarm[level = ${level}]` })),
    );
    expect(minor.feed.nextTurn).toBeUndefined();
    for (const level of [2, 1]) await raise(site, level);
    expect(major.feed.nextTurn).toBeLessThan(minor.feed.nextTurn);
  });

  it.runIf(canSetDscp())('is not read on a connection that cannot have its DSCP, and waits for another', async () => {
    const site = await openSite();
    const { path } = await establish(site, { ...STREAM, dscp: 46 });
    const { status, error } = await site.as('admin', { markPackets: (dscp) => dscp === 0 }).get(path);
    expect([status, error['error-app-tag']]).toEqual([400, `${SN}:dscp-unavailable`]);
    expect((await site.as('admin', { markPackets: (dscp) => dscp === 46 }).get(path)).status).toBe(200);
  });
});
