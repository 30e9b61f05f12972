import { describe, expect, it } from 'vitest';
import { LAB_URL, openSite } from '../support/site.js';
import { establish, onChange, periodic, SN, STREAM, setSite, subscribe, YP } from './harness.js';

const JSONPATH = 'yangway-subscriptions:stream-jsonpath-filter';
const EVERY_SECOND = { period: 100 };
const tryEstablish = (site, input) => site.rpc(`${SN}:establish-subscription`, input);
const identityOf = ({ status, error }) => [status, error?.['error-tag'], error?.['error-app-tag']];
const hintsOf = ({ error }, rpc, target) =>
  error['error-info'][`${target === 'stream' ? SN : YP}:${rpc}-subscription-${target}-error-info`];

describe('establish-subscription', () => {
  const filterUnsupported = [400, 'invalid-value', `${SN}:filter-unsupported`];
  const onChangeUnsupported = [501, 'operation-not-supported', `${YP}:on-change-unsupported`];
  const unchanging = [500, 'operation-failed', `${YP}:unchanging-selection`];
  const invalid = [400, 'invalid-value', undefined];

  it.each([
    [{ stream: 'other' }, invalid],
    [{ ...STREAM, 'stop-time': '2029-01-01T00:00:00Z' }, invalid],
    [{ ...STREAM, 'stream-xpath-filter': '/lab:alarm[' }, filterUnsupported],
    [{ ...STREAM, [JSONPATH]: "$['lab:alarm'][?(@.level > 1)]" }, filterUnsupported],
    [{ ...STREAM, [JSONPATH]: '$.alarm' }, filterUnsupported],
    [{ ...STREAM, [`${YP}:on-change`]: {} }, invalid],
    [{ ...STREAM, 'ietf-netconf-txid-yang-push:with-etag': true }, invalid],
    [{ [`${YP}:datastore`]: 'ietf-datastores:running' }, invalid],
    [onChange('/lab:lab', {}, 'candidate'), [400, 'invalid-value', `${YP}:datastore-not-subscribable`]],
    [onChange('/ietf-yang-library:modules-state', {}, 'operational'), onChangeUnsupported],
    [onChange(`/${SN}:subscriptions`, {}, 'operational'), onChangeUnsupported],
    [onChange('/ietf-netconf-acm:nacm/denied-operations', {}, 'operational'), onChangeUnsupported],
    [onChange('/lab:lab/port/status'), unchanging],
    [onChange('/lab:alarm', {}, 'operational'), unchanging],
    [onChange("/lab:lab/site = 'here'"), unchanging],
    [periodic('/lab:lab', { period: 1 }), [400, 'invalid-value', `${YP}:period-unsupported`]],
  ])('refuses %j', async (input, identity) => {
    const site = await openSite();
    expect([identityOf(await tryEstablish(site, input)), site.subscriptions.all()]).toEqual([identity, []]);
    expect(site.logs.filter(({ level }) => level >= 50)).toEqual([]);
  });

  it('hints at a period that works', async () => {
    const site = await openSite();
    const refusal = await tryEstablish(site, periodic('/lab:lab', { period: 1 }));
    await establish(site, periodic('/lab:lab', { period: hintsOf(refusal, 'establish', 'datastore')['period-hint'] }));
  });

  it('says what is wrong with a filter', async () => {
    const refusal = await tryEstablish(await openSite(), { ...STREAM, [JSONPATH]: '$.alarm' });
    expect(hintsOf(refusal, 'establish', 'stream')['filter-failure-hint']).toContain('Did you mean "lab:alarm"?');
  });

  it.each([
    [periodic, EVERY_SECOND, 'update-too-big'],
    [onChange, {}, 'sync-too-big'],
  ])('says by how much a selection is too big', async (trigger, timing, reason) => {
    const site = await openSite({ limits: { messageBytes: 2048 } });
    await setSite(site, 'é'.repeat(1500));
    const refusal = await tryEstablish(site, trigger('/lab:lab', timing));
    expect(identityOf(refusal)).toEqual([400, 'too-big', `${YP}:${reason}`]);
    expect(hintsOf(refusal, 'establish', 'datastore')).toEqual({ 'kilobytes-estimate': 4, 'kilobytes-limit': 2 });
    await establish(site, trigger('/lab:lab/port', timing));
    await establish(site, onChange('/lab:lab'));
  });

  it('takes exactly the selections whose update it can send', async () => {
    const { takeTexts } = await subscribe(await openSite(), periodic('/lab:lab', EVERY_SECOND));
    const messageBytes = Buffer.byteLength((await takeTexts())[0]);
    const { names } = await subscribe(await openSite({ limits: { messageBytes } }), periodic('/lab:lab', EVERY_SECOND));
    const tighter = await openSite({ limits: { messageBytes: messageBytes - 1 } });
    expect(await names()).toEqual(['push-update']);
    expect((await tryEstablish(tighter, periodic('/lab:lab', EVERY_SECOND))).status).toBe(400);
  });

  it("refuses one more than a user's limit, or the gateway's, until one has ended", async () => {
    const site = await openSite({ limits: { subscriptions: 3, subscriptionsPerUser: 2 } });
    const limitOf = async (user) => {
      const refusal = await tryEstablish(site.as(user), STREAM);
      expect(identityOf(refusal)).toEqual([409, 'resource-denied', `${SN}:insufficient-resources`]);
      return refusal.error['error-info']['yangway-subscriptions:subscription-limit-error-info'];
    };
    const { id } = await establish(site.as('eve'), STREAM);
    await establish(site.as('eve'), STREAM);
    expect(await limitOf('eve')).toEqual({ scope: 'user', limit: 2 });
    await establish(site.as('bob'), STREAM);
    expect(await limitOf('bob')).toEqual({ scope: 'gateway', limit: 3 });
    await site.rpc(`${SN}:kill-subscription`, { id });
    await establish(site.as('eve'), STREAM);
  });
});

describe('modify-subscription', () => {
  it('hints in its own structure, and leaves the subscription as it was', async () => {
    const site = await openSite();
    const { id, names } = await subscribe(site, periodic('/lab:lab', EVERY_SECOND));
    const refusal = await site.rpc(`${SN}:modify-subscription`, { id, ...periodic('/lab:lab/site', { period: 1 }) });
    expect(hintsOf(refusal, 'modify', 'datastore')).toEqual({ 'period-hint': 10 });
    await site.clock.advance(1000);
    expect(await names()).toEqual(['push-update', 'push-update']);
  });

  it.each([periodic('/lab:lab', EVERY_SECOND), onChange('/lab:lab', {}, 'operational')])(
    'does not turn an on-change subscription to running into %j',
    async (terms) => {
      const site = await openSite();
      const { id } = await subscribe(site, onChange('/lab:lab'));
      const { status, error } = await site.rpc(`${SN}:modify-subscription`, { id, ...terms });
      expect([status, error['error-message']]).toEqual([400, expect.stringContaining('establish anew')]);
    },
  );

  it('keeps both of two that come at once', async () => {
    const site = await openSite();
    const { id, take } = await subscribe(site, periodic('/lab:lab', EVERY_SECOND));
    const modify = (terms) =>
      site.rpc(`${SN}:modify-subscription`, { id, [`${YP}:datastore`]: 'ietf-datastores:running', ...terms });
    const terms = [{ 'stop-time': '2031-01-01T00:00:00Z' }, { [`${YP}:datastore-xpath-filter`]: '/lab:lab/site' }];
    await Promise.all(terms.map(modify));
    expect((await take()).at(-1)).toMatchObject({ ...terms[0], ...terms[1] });
  });
});

describe('resync-subscription', () => {
  it.each([
    [periodic('/lab:lab', EVERY_SECOND), 0, [501, 'operation-not-supported', `${YP}:on-change-sync-unsupported`]],
    [onChange('/lab:lab'), 0, [501, 'operation-not-supported', `${YP}:on-change-sync-unsupported`]],
    [onChange('/lab:lab', {}), 1, [404, 'invalid-value', `${YP}:no-such-subscription-resync`]],
  ])('is refused for %j, with the id %i off', async (input, offset, identity) => {
    const site = await openSite();
    const { id } = await subscribe(site, input);
    expect(identityOf(await site.rpc(`${YP}:resync-subscription`, { id: id + offset }))).toEqual(identity);
  });

  it('is refused once the selection has grown too big', async () => {
    const site = await openSite({ limits: { messageBytes: 1024 } });
    const { id } = await subscribe(site, onChange('/lab:lab', {}));
    for (const port of ['p1', 'p2']) {
      await site.put(`${LAB_URL}/port=${port}/description`, { 'lab:description': 'x'.repeat(500) });
    }
    const { error } = await site.rpc(`${YP}:resync-subscription`, { id });
    expect(error['error-info']).toEqual({
      [`${YP}:resync-subscription-error`]: {
        reason: `${YP}:sync-too-big`,
        'kilobytes-estimate': 2,
        'kilobytes-limit': 1,
      },
    });
  });
});
