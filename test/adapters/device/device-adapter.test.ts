import { describe, expect, it } from 'vitest';
import { unknownOutcomeError } from '../../../src/adapters/device/device-errors.js';
import { applyEdit } from '../../../src/data/apply-edit.js';
import { configOnly } from '../../../src/data/config-only.js';
import { diff } from '../../../src/data/diff.js';
import { narrowChanges } from '../../../src/data/narrow-changes.js';
import { randomEdits, seeds } from '../../data/validation/random-edit.js';
import { randomModel } from '../../data/validation/random-model.js';
import { seededData } from '../../support/arbitrary-data.js';
import { Dice } from '../../support/arbitrary-value.js';
import { jsonOf } from '../../support/data.js';
import { gatewaySchemaOf, START } from '../../support/lab.js';
import { moduleOf, schemaOf } from '../../support/schema.js';
import { addPort, caller, describeAdapterContract, edit, editOf, read, setSite } from '../adapter-contract.js';
import { adapt, MemorySession } from './memory-session.js';

describeAdapterContract("A device's adapter", () => adapt().adapter);

describe('an edit of a device', () => {
  it.each([
    [setSite('x'), ['/lab:lab/site']],
    [
      ['replace', '/lab:lab/port=p1/mtu', { 'lab:mtu': 99 }],
      ['/lab:lab/port=p1/mtu', '/lab:lab/port=p1/name'],
    ],
    [['create', '/lab:lab/dns=c', { 'lab:dns': ['c'] }], ['/lab:lab/dns']],
  ])('%j reads only %j', async (step, scope) => {
    const { adapter, session } = adapt(new MemorySession({ 'lab:lab': START }));
    await edit(adapter, step);
    expect(session.scopes).toEqual([scope]);
  });

  it('does on the part that it reads what it would do on the whole', async () => {
    let compared = 0;
    for (const seed of seeds(40)) {
      const dice = new Dice(seed);
      const schema = schemaOf(randomModel(dice).text);
      const session = Object.assign(new MemorySession({}, schema), { isChecked: false });
      session.traits.announcesChanges = true;
      session.root = configOnly(seededData(schema, seed, { leaves: 60 }));
      const { adapter } = adapt(session);
      const nextRoot = randomEdits(schema, dice);
      for (let count = 0; count < 15; count += 1) {
        const edits = narrowChanges(diff(session.root, configOnly(nextRoot(session.root))));
        const expected = edits.reduce(applyEdit, session.root);
        await adapter.edit({ caller, edits });
        expect(diff(session.root, expected), `Seed ${seed}`).toEqual([]);
        compared += edits.length;
      }
    }
    expect(compared).toBeGreaterThan(300);
  });

  it('is recorded, also when its outcome is unknown, but not when it is refused or changes nothing', async () => {
    const { adapter, session, commits } = adapt();
    await edit(adapter, setSite('a'));
    await edit(adapter, setSite('a'));
    await expect(edit(adapter, ['replace', '/lab:lab/uplink', { 'lab:uplink': 'p9' }])).rejects.toThrow();
    session.hitch = () => Promise.reject(unknownOutcomeError('edge', 'The line went dead.'));
    await expect(edit(adapter, setSite('b'))).rejects.toMatchObject({ status: 504 });
    expect(commits).toMatchObject([
      { caller, changes: [{}] },
      { changes: [{}], isOutcomeUnknown: true },
    ]);
  });

  it('that waits to be confirmed holds other edits off, until it is confirmed or its time is up', async () => {
    const { adapter, clock, commits } = adapt();
    const confirmed = (text) =>
      adapter.edit({ caller, edits: [editOf(adapter, setSite(text))], confirmWithinMs: 1000 });
    await confirmed('a');
    await expect(edit(adapter, addPort('p1'))).rejects.toMatchObject({ tag: 'in-use' });
    await confirmed('b');
    await adapter.endPending('complete', caller);
    await confirmed('c');
    await clock.advance(1000);
    await edit(adapter, addPort('p1'));
    expect(commits.map(({ confirmEvent }) => confirmEvent)).toEqual([
      'start',
      'extend',
      'complete',
      'start',
      'timeout',
      undefined,
    ]);
  });

  it.each([
    ['is lost', (adapter) => adapter.lose(new Error('Reset.'))],
    ['is closed', (adapter) => adapter.close()],
  ])('that waits to be confirmed is known to be undone when the session %s', async (_name, end) => {
    const { adapter, clock, commits } = adapt();
    await adapter.edit({ caller, edits: [editOf(adapter, setSite('a'))], confirmWithinMs: 60_000 });
    await end(adapter);
    await clock.advance(0);
    expect(adapter.pending).toBeUndefined();
    await clock.advance(60_000);
    expect(commits.slice(1)).toEqual([{ changes: [], confirmEvent: 'cancel' }]);
  });

  it('whose confirmation is not answered is recorded as unknown, and not as undone', async () => {
    const { adapter, session, clock, commits } = adapt();
    await adapter.edit({ caller, edits: [editOf(adapter, setSite('a'))], confirmWithinMs: 60_000 });
    session.endPending = async () => {
      adapter.lose(new Error('Reset.'));
      throw unknownOutcomeError('edge', 'The line went dead.');
    };
    await expect(adapter.endPending('complete', caller)).rejects.toMatchObject({ status: 504 });
    await clock.advance(60_000);
    expect(commits.slice(1)).toEqual([{ caller, changes: [], confirmEvent: 'complete', isOutcomeUnknown: true }]);
  });
});

describe('a dry run on a device', () => {
  const schema = gatewaySchemaOf(
    moduleOf(
      'm',
      `list port { key name; leaf name { type string; } }
      container route { leaf via { type leafref { path "/port/name"; } } }
      container other { leaf x { type string; } }`,
    ),
  );

  it('checks constraints against what they refer to, and reads no more', async () => {
    const { adapter, session } = adapt(
      new MemorySession({ 'm:port': [{ name: 'p1' }], 'm:other': { x: 'y' } }, schema),
    );
    const via = (name) =>
      adapter.edit({
        caller,
        edits: [editOf(adapter, ['replace', '/m:route/via', { 'm:via': name }])],
        isDryRun: true,
      });
    expect((await via('p1')).changes).toHaveLength(1);
    await expect(via('p9')).rejects.toMatchObject({ tag: 'data-missing' });
    expect([...new Set(session.scopes.flat())].sort()).toEqual(['/m:port', '/m:route']);
  });
});

it('a device that is lost is named in each error, until it is back', async () => {
  const { adapter } = adapt();
  adapter.lose(new Error('The connection was reset.'));
  const refusal = { status: 503, message: 'The device "edge" cannot be reached. The connection was reset.' };
  await expect(read(adapter, '/lab:lab')).rejects.toMatchObject(refusal);
  await expect(edit(adapter, setSite('x'))).rejects.toMatchObject(refusal);
  adapter.use(new MemorySession({ 'lab:lab': { site: 'back' } }));
  expect(await read(adapter, '/lab:lab/site')).toEqual({ 'lab:site': 'back' });
});

it('the event of an edit does not name an entry whose key is a secret', async () => {
  const schema = gatewaySchemaOf(
    moduleOf('m', 'container snmp { list community { key name; leaf name { type string; } } }'),
  );
  const { adapter } = adapt(new MemorySession({}, schema));
  const events = [];
  adapter.watch({ onEvent: ({ root }) => events.push(Object.values(jsonOf(root))[0].edit) });
  await edit(adapter, ['create', '/m:snmp/community=hush', { 'm:community': [{ name: 'hush' }] }]);
  expect(events).toEqual([[{ target: '/m:snmp', operation: 'merge' }]]);
});
