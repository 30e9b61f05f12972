import { describe, expect, it } from 'vitest';
import { setRules } from '../access/nacm/harness.js';
import { gate } from '../http/harness.js';
import { openSite } from '../support/site.js';
import { periodic, SN, setSite, subscribe, YP } from './harness.js';

const secondsOf = (events) => events.map(({ eventTime }) => eventTime.slice(17, -1));

describe('periodic push', () => {
  it('sends the selection at once, and then once a period', async () => {
    const site = await openSite();
    const { id, take } = await subscribe(site, periodic('/lab:lab/site', { period: 150 }));
    await setSite(site, 'there');
    await site.clock.advance(3000);
    const events = await take();
    expect(secondsOf(events)).toEqual(['00.000', '01.500', '03.000']);
    expect(events.slice(0, 2)).toMatchObject([
      { name: 'push-update', id, 'datastore-contents': { 'lab:lab': { site: 'here' } } },
      { name: 'push-update', id, 'datastore-contents': { 'lab:lab': { site: 'there' } } },
    ]);
  });

  it.each(['2020-01-01T00:00:00.25Z', '2040-01-01T00:00:00.25Z'])(
    'keeps in step with the anchor %s',
    async (anchor) => {
      const site = await openSite();
      const { take } = await subscribe(site, periodic('/lab:lab/site', { period: 100, 'anchor-time': anchor }));
      await site.clock.advance(2000);
      expect(secondsOf(await take())).toEqual(['00.250', '01.250']);
    },
  );

  it('takes its first update for its anchor, and keeps that when it is modified', async () => {
    const site = await openSite();
    const { id, take } = await subscribe(site, periodic('/lab:lab/site', { period: 100 }));
    await site.clock.advance(300);
    await site.rpc(`${SN}:modify-subscription`, { id, ...periodic('/lab:lab/dns', { period: 200 }) });
    await site.clock.advance(2000);
    const events = await take();
    expect(secondsOf(events)).toEqual(['00.000', '00.300', '02.000']);
    expect(events[1][`${YP}:periodic`]).toEqual({ period: 200, 'anchor-time': '2030-01-01T00:00:00.000Z' });
  });

  it('does not drift when its timers are late', async () => {
    const site = await openSite();
    const { after } = site.clock;
    site.clock.after = (delay, action) => after(delay + 7, action);
    const { take } = await subscribe(site, periodic('/lab:lab/site', { period: 100 }));
    await site.clock.advance(3010);
    expect(secondsOf(await take())).toEqual(['00.000', '01.007', '02.007', '03.007']);
  });

  it('goes by the rights that hold when a slow read ends', async () => {
    const { opened, open } = gate();
    let delay: Promise<void> | undefined;
    const site = await openSite({ program: { state: { '/lab:lab/uptime': () => delay?.then(() => 1) } } });
    const input = { ...periodic('/lab:lab', { period: 100 }), [`${YP}:datastore`]: 'ietf-datastores:operational' };
    const { takeTexts } = await subscribe(site.as('eve'), input);
    expect((await takeTexts()).join()).toContain('"here"');
    delay = opened;
    await site.clock.advance(1000);
    await setRules(site, ['deny read /lab:lab/site']);
    open();
    expect(await takeTexts()).toEqual([expect.not.stringContaining('"here"')]);
  });

  it('sends an empty update when nothing is selected', async () => {
    const { take } = await subscribe(await openSite(), periodic('/lab:lab/ssh', { period: 100 }));
    expect((await take()).map((event) => event['datastore-contents'])).toEqual([{}]);
  });

  it('is suspended while its update is too big', async () => {
    const site = await openSite({ limits: { messageBytes: 500 } });
    const { take } = await subscribe(site, periodic('/lab:lab/site', { period: 400 }));
    await setSite(site, 'x'.repeat(500));
    await site.clock.advance(4000);
    await setSite(site, 'short');
    await site.clock.advance(8000);
    expect(await take()).toMatchObject([
      { name: 'push-update' },
      { name: 'subscription-suspended', reason: `${YP}:update-too-big` },
      { name: 'subscription-resumed' },
      { name: 'push-update' },
    ]);
  });
});
