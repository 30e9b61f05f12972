import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { isUnknownOutcome } from '../../../../src/adapters/device/device-errors.js';
import { jsonOf, treeOf } from '../../../support/data.js';
import { FakeClock } from '../../../support/fake-clock.js';
import { labSchema } from '../../../support/lab.js';
import { startNetconfDevice } from '../../../support/netconf-device.js';
import { rpcError } from '../../../support/netconf-device-server.js';
import { addPort, caller, describeAdapterContract, edit, editOf, setSite } from '../../adapter-contract.js';
import { connectTo } from '../harness.js';

const CANDIDATE = ['candidate:1.0', 'rollback-on-error:1.0', 'confirmed-commit:1.1'];
const RUNNING = ['writable-running:1.0'];
const BAD_UPLINK = ['replace', '/lab:lab/uplink', { 'lab:uplink': 'none' }];

async function open(capabilities = CANDIDATE, options = {}) {
  const device = await startNetconfDevice({ capabilities, ...options });
  const clock = new FakeClock();
  const connection = await connectTo(device, { context: { clock } });
  device.requests.length = 0;
  const steps = () =>
    device.requests.map(({ name, text }) => [name, /<target><(\w+)/.exec(text)?.[1]].join(' ').trim());
  const stored = (store = 'running') => jsonOf(device.server[store].root)['lab:lab'];
  const { adapter } = connection;
  const tryOut = (step, confirmWithinMs) => adapter.edit({ caller, edits: [editOf(adapter, step)], confirmWithinMs });
  return { ...connection, device, clock, steps, stored, tryOut };
}

describeAdapterContract('A NETCONF device with a candidate', async () => (await open()).adapter);
describeAdapterContract(
  'A NETCONF 1.0 device without rollback',
  async () => (await open(RUNNING, { base: '1.0' })).adapter,
);

describe('a write', () => {
  it('reads and edits under all the locks, and is saved to startup', async () => {
    const { adapter, steps, stored, device } = await open([...CANDIDATE, ...RUNNING, 'startup:1.0']);
    await edit(adapter, setSite('here'));
    expect(steps().join(', ')).toBe(
      'lock candidate, lock running, lock startup, discard-changes, get-config, edit-config candidate, commit, ' +
        'copy-config startup, unlock startup, unlock running, unlock candidate',
    );
    expect(device.requests[4].text).toContain('<lab xmlns="urn:lab"><site/></lab>');
    expect(device.requests[5].text).toContain('rollback-on-error');
    expect(stored('startup')).toEqual({ site: 'here' });
  });

  it('puts the keys first, in their order', async () => {
    const { adapter, device } = await open();
    await edit(adapter, ['merge', '/lab:lab', { 'lab:lab': { rule: [{ log: true, to: 1, from: 'a' }] } }]);
    expect(device.requests[3].text).toContain('><from>a</from><to>1</to><log>true</log></rule>');
  });

  it('names only the new case of a choice', async () => {
    const { adapter, device } = await open();
    await edit(adapter, addPort('p'), ['merge', '/lab:lab/port=p/fibre', { 'lab:fibre': { wavelength: 1 } }]);
    await edit(adapter, ['merge', '/lab:lab/port=p/copper', { 'lab:copper': [null] }]);
    expect(device.requests.findLast(({ name }) => name === 'edit-config').text).not.toContain('fibre');
  });

  it('turns any configuration into any other', async () => {
    const { adapter, stored } = await open();
    const names = fc.shuffledSubarray(['a', 'b', "c'", 'd"', '<é&', 'f']);
    const text = fc.option(fc.constantFrom('', 'x', ']]>]]>\n##\n'), { nil: undefined });
    const medium = fc.constantFrom({}, { copper: [null] }, { fibre: { wavelength: 1 } });
    const property = fc.asyncProperty(names, names, text, medium, fc.boolean(), async (dns, rules, site, port, log) => {
      const lab = {
        site,
        dns,
        port: [{ name: 'p', ...port }],
        rule: rules.map((from) => ({ from, to: 1, log })),
        ssh: log ? {} : undefined,
      };
      const body = JSON.parse(JSON.stringify({ 'lab:lab': lab }));
      await edit(adapter, ['replace', '/lab:lab', body]);
      expect(stored()).toEqual(jsonOf(treeOf(labSchema, body))['lab:lab']);
    });
    await fc.assert(property, { seed: 6241, numRuns: 60 });
  });

  it('sends no edit if nothing changes', async () => {
    const { adapter, steps } = await open(RUNNING);
    await edit(adapter, ['remove', '/lab:lab/site']);
    expect(steps()).toEqual(['lock running', 'get-config', 'unlock running']);
  });

  it('makes nine of ten when one is refused at commit, and leaves the candidate clean and unlocked', async () => {
    const { adapter, stored, device } = await open();
    const writes = [...'abcdefghij'].map((name) => edit(adapter, addPort(name), ...(name === 'j' ? [BAD_UPLINK] : [])));
    expect((await Promise.allSettled(writes)).at(-1).reason).toMatchObject({
      status: 409,
      details: { path: '/lab:lab/uplink' },
    });
    expect(stored().port).toHaveLength(9);
    expect([stored('candidate'), device.server.locks.size]).toEqual([stored(), 0]);
  });

  it("is in-use under another's lock, and frees its own", async () => {
    const { adapter, device } = await open([...CANDIDATE, 'startup:1.0']);
    device.server.locks.set('startup', 'another');
    await expect(edit(adapter, setSite('here'))).rejects.toMatchObject({ status: 409, tag: 'in-use' });
    expect([...device.server.locks]).toEqual([['startup', 'another']]);
  });

  it("does not commit another's edits, on a device that grants the lock in spite of them", async () => {
    const { adapter, device, stored } = await open();
    device.server.candidate.root = treeOf(labSchema, { 'lab:lab': { dns: ['theirs'] } });
    await edit(adapter, setSite('here'));
    expect(stored()).toEqual({ site: 'here' });
  });

  it('succeeds with a warning from the device', async () => {
    const { adapter, device, stored } = await open();
    device.faults.commit = ({ answer }) => rpcError('operation-failed', 'Mind', '', 'warning') + answer();
    await edit(adapter, setSite('here'));
    expect(stored()).toEqual({ site: 'here' });
  });

  it('succeeds, with a warning until the next, if it cannot be saved', async () => {
    const { adapter, device, session } = await open([...RUNNING, 'startup:1.0']);
    device.faults['copy-config'] = () => rpcError('operation-failed', 'The flash is full');
    await edit(adapter, setSite('a'));
    expect(session.warnings.at(-1)).toMatch(/not copied to startup.*flash is full/);
    device.faults = {};
    await edit(adapter, setSite('b'));
    expect(session.warnings.join()).not.toContain('startup');
  });

  it('ends the session if the device will not unlock', async () => {
    const { adapter, device, lost } = await open();
    device.faults.unlock = () => rpcError('operation-failed', 'No');
    await edit(adapter, setSite('here'));
    expect((await lost).message).toContain('to free its locks');
    await vi.waitFor(() => expect(device.server.locks.size).toBe(0));
  });

  it('is refused by a device that cannot be written', async () => {
    const { adapter, steps } = await open([]);
    await expect(edit(adapter, setSite('here'))).rejects.toMatchObject({ status: 501 });
    expect(steps()).toEqual([]);
  });
});

describe('a write that is not answered', () => {
  it.each([
    [CANDIDATE, 'lock', false],
    [CANDIDATE, 'edit-config', false],
    [CANDIDATE, 'commit', true],
    [RUNNING, 'edit-config', true],
  ])('on %j, cut at %s, has an unknown outcome: %s', async (capabilities, step, isUnknown) => {
    const { adapter, device, steps, lost } = await open(capabilities);
    device.faults[step] = ({ answer, cut }) => void (answer() && cut());
    const error = await edit(adapter, setSite('here')).catch((reason) => reason);
    expect([error.status, isUnknownOutcome(error)]).toEqual([isUnknown ? 504 : 503, isUnknown]);
    expect(steps().filter((name) => name.startsWith(step))).toHaveLength(1);
    await lost;
  });

  it.each([
    ['slow', undefined],
    ['nonsense', '<ok>'],
    ['oversize', 'x'.repeat(1_000_001)],
  ])('says so when the commit is %s', async (_, content) => {
    const { adapter, device, clock } = await open();
    device.faults.commit = () => content ?? void clock.advance(30_000);
    expect(isUnknownOutcome(await edit(adapter, setSite('here')).catch((reason) => reason))).toBe(true);
    await vi.waitFor(() => expect(device.server.locks.size).toBe(0));
  });

  it('says so when a part of a refused edit cannot be undone', async () => {
    const { adapter, device } = await open(RUNNING);
    device.faults['edit-config'] = ({ answer }) => {
      device.faults['edit-config'] = () => rpcError('operation-failed', 'No');
      return answer();
    };
    const error = await edit(adapter, BAD_UPLINK).catch((reason) => reason);
    expect([error.tag, isUnknownOutcome(error), error.details.others[0].tag]).toEqual([
      'rollback-failed',
      true,
      'data-missing',
    ]);
  });
});

describe('a confirmed commit', () => {
  it('holds the locks, and is saved only once it is confirmed', async () => {
    const { adapter, device, stored, tryOut } = await open([...CANDIDATE, 'startup:1.0']);
    await tryOut(setSite('here'), 1500);
    expect(device.requests.at(-1).text).toContain('<confirmed/><confirm-timeout>2</confirm-timeout>');
    await expect(tryOut(BAD_UPLINK, 1500)).rejects.toMatchObject({ status: 409 });
    expect([stored('startup'), device.server.locks.size]).toEqual([undefined, 2]);
    await adapter.endPending('complete', caller);
    expect([stored('startup'), device.server.locks.size, device.server.pending]).toEqual([
      { site: 'here' },
      0,
      undefined,
    ]);
  });

  it.each(['1.0', '1.1'])('of version %s is undone when it is cancelled', async (version) => {
    const { adapter, device, stored, tryOut } = await open(['candidate:1.0', `confirmed-commit:${version}`]);
    await tryOut(setSite('here'), 1000);
    await adapter.endPending('cancel', caller);
    await vi.waitFor(() => expect([stored(), device.server.locks.size]).toEqual([undefined, 0]));
  });

  it("is not confirmed by the next write, where the device's timer is late", async () => {
    const { adapter, session, clock, stored, tryOut } = await open();
    await tryOut(setSite('here'), 1000);
    await clock.advance(1000);
    await expect(session.endPending('complete')).rejects.toMatchObject({ tag: 'data-missing' });
    await edit(adapter, addPort('p'));
    expect(stored()).toEqual({ port: [{ name: 'p' }] });
  });

  it('is refused by a device without one', async () => {
    await expect((await open(RUNNING)).tryOut(setSite('here'), 1000)).rejects.toMatchObject({ status: 501 });
  });
});
