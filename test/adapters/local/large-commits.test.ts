import { setImmediate as nextTurn } from 'node:timers/promises';
import { beforeEach, describe, expect, it } from 'vitest';
import { LocalAdapter } from '../../../src/adapters/local/local-adapter.js';
import { jsonOf } from '../../support/data.js';
import { labSchema } from '../../support/lab.js';
import { pauseOften } from '../../support/pause-often.js';
import { addPort, caller, edit, editOf, read, setSite } from '../adapter-contract.js';
import { newStore, withFault } from './harness.js';

const PARTS = 'running/parts/';

const portsOf = (text) =>
  Array.from({ length: 1100 }, (_, index) => ({ name: `p${index}`, description: text.repeat(150) }));
const setPorts = (text) => ['replace', '/lab:lab/port', { 'lab:port': portsOf(text) }];
const portsIn = async (adapter) => (await read(adapter, '/lab:lab/port'))?.['lab:port'];
const stampsOf = (node) => [node.stamp, (node.children ?? node.entries?.values() ?? []).map(stampsOf)];
const textOf = ({ root }) => JSON.stringify([jsonOf(root), stampsOf(root)]);

beforeEach(() => pauseOften(500));

describe('while a large edit is under way', () => {
  it('reads are answered, with all of it or none', async () => {
    const adapter = await (await newStore()).open();
    await edit(adapter, setPorts('a'));
    const before = adapter.running.durable.root;
    let isOver = false;
    let turnsBeforeReview = 0;
    let isReviewed = false;
    const review = () => {
      isReviewed = true;
    };
    const writing = adapter.edit({ caller, edits: [editOf(adapter, setPorts('b'))], review }).finally(() => {
      isOver = true;
    });
    const seen = new Set();
    for (; !isOver; await nextTurn()) {
      if (!isReviewed) turnsBeforeReview += 1;
      seen.add(await adapter.read({ caller, datastore: 'running', path: [] }));
    }
    seen.delete((await writing).after);
    expect([seen.size, seen.has(before)]).toEqual([1, true]);
    expect(turnsBeforeReview).toBeGreaterThan(1);
  });

  it('later edits wait, in order, and build on it', async () => {
    const adapter = await (await newStore()).open();
    const uplink = ['merge', '/lab:lab/uplink', { 'lab:uplink': 'p7' }];
    const steps = [setPorts('a'), uplink, addPort('p7'), setSite('last')];
    const outcomes = await Promise.allSettled(steps.map((step) => edit(adapter, step)));
    expect(outcomes.map(({ value, reason }) => value?.after.stamp.id ?? reason.tag)).toEqual([1, 2, 'data-exists', 3]);
  });

  it('edits that depend on the head are worked out in their turn', async () => {
    const adapter = await (await newStore()).open();
    const large = edit(adapter, setPorts('a'));
    const editsFor = (root) => [editOf(adapter, setSite(`after ${root.stamp?.id}`))];
    await Promise.all([large, adapter.edit({ caller, edits: [] }, editsFor)]);
    expect(await read(adapter, '/lab:lab/site')).toEqual({ 'lab:site': 'after 1' });
  });

  it('a confirmation that waits goes before the deadline that passes after it', async () => {
    const { open, clock, logs } = await newStore();
    const adapter = await open();
    await adapter.edit({ caller, edits: [editOf(adapter, setSite('kept'))], confirmWithinMs: 1000 });
    const rehearsal = adapter.edit({
      caller,
      edits: [editOf(adapter, setPorts('a'))],
      confirmWithinMs: 1,
      isDryRun: true,
    });
    const confirmation = adapter.endPending('complete', caller, () => {});
    await Promise.all([clock.advance(1000), rehearsal, confirmation]);
    await adapter.close();
    expect([await read(adapter, '/lab:lab/site'), logs]).toEqual([{ 'lab:site': 'kept' }, []]);
  });

  it('it fails if the commit that it builds on does', async () => {
    const { open, storage } = await newStore();
    const { fault, faulty } = withFault(storage, 'running/commits');
    const adapter = await open(labSchema, faulty);
    fault.isOnce = true;
    const outcomes = await Promise.allSettled([edit(adapter, setSite('lost')), edit(adapter, setPorts('a'))]);
    expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
    expect(await storage.logNames(PARTS)).toEqual([]);
    await edit(adapter, addPort('p1'));
    expect(await read(await open(), '/lab:lab')).toEqual({ 'lab:lab': { port: [{ name: 'p1' }] } });
  });

  it('closing waits for it', async () => {
    const { open } = await newStore();
    const adapter = await open();
    const writing = edit(adapter, setPorts('a'));
    await adapter.close();
    expect(adapter.running.durable.sequence).toBe(1);
    await writing;
  });
});

describe('a commit in parts', () => {
  async function withTwoCommits() {
    const store = await newStore();
    const { fault, faulty } = withFault(store.storage, 'running/snapshots');
    fault.isOn = true;
    const adapter = await store.open(labSchema, faulty);
    const heard = [];
    adapter.watch({ onCommit: (commit) => heard.push(commit) });
    for (const text of 'ab') await edit(adapter, setPorts(text));
    expect(await store.storage.logNames(PARTS)).toHaveLength(2);
    return { ...store, adapter, heard };
  }

  it('outlasts a crash, can be undone, and is replayed as it was heard', async () => {
    const { open, adapter, heard } = await withTwoCommits();
    const reopened = await open();
    expect(textOf(reopened.running.durable)).toBe(textOf(adapter.running.durable));
    expect(jsonOf(await reopened.log.rootAt(reopened.running.durable, 1))['lab:lab'].port).toEqual(portsOf('a'));
    const summaryOf = ({ sequence, bytes }, events) => [sequence, bytes, events.map(({ root }) => jsonOf(root))];
    const replayed = [];
    for await (const commit of reopened.commits.read(0)) replayed.push(summaryOf(commit, await commit.events()));
    expect(replayed).toEqual(heard.map((commit) => summaryOf(commit, commit.events)));
  });

  it('stops a start if a part is missing', async () => {
    const { open, storage } = await withTwoCommits();
    await storage.log((await storage.logNames(PARTS))[1]).trim(2);
    await expect(open()).rejects.toThrow('Commit 2 is missing');
  });

  it('leaves nothing if a part cannot be stored', async () => {
    const { open, storage } = await newStore();
    const { fault, faulty } = withFault(storage, PARTS);
    const adapter = await open(labSchema, faulty);
    const refused = expect(edit(adapter, setPorts('a'))).rejects.toThrow('The disk is full');
    while ((await storage.logNames(PARTS)).length === 0) await nextTurn();
    fault.isOn = true;
    await refused;
    expect([await storage.logNames(PARTS), await portsIn(adapter), await portsIn(await open())]).toEqual([
      [],
      undefined,
      undefined,
    ]);
  });

  it('leaves nothing if its record cannot be stored', async () => {
    const { open, storage } = await newStore();
    const { fault, faulty } = withFault(storage, 'running/commits');
    const adapter = await open(labSchema, faulty);
    fault.isOnce = true;
    await expect(edit(adapter, setPorts('a'))).rejects.toThrow('The disk is full');
    expect(await storage.logNames(PARTS)).toEqual([]);
  });

  it('keeps its parts if its record was stored in spite of an error', async () => {
    const { open, storage } = await newStore();
    const commits = storage.log('running/commits');
    const append = commits.append.bind(commits);
    commits.append = (...given) => append(...given).then(() => Promise.reject(new Error('No answer')));
    const log = (name) => (name === 'running/commits' ? commits : storage.log(name));
    await expect(edit(await open(labSchema, { ...storage, log }), setPorts('a'))).rejects.toThrow('No answer');
    expect(await portsIn(await open())).toEqual(portsOf('a'));
  });

  it('that a crash has cut short leaves nothing after the next start', async () => {
    const { open, storage } = await withTwoCommits();
    const named = await storage.logNames(PARTS);
    await storage.log(`${PARTS}3-left`).append({ time: 0, data: '{"changes":[]}' });
    await open();
    expect(await storage.logNames(PARTS)).toEqual(named);
  });

  it('loses its parts with its record', async () => {
    const { storage, clock } = await newStore();
    const limits = { historyCommits: 1, historyBytes: 2 ** 30 };
    const adapter = await LocalAdapter.open({ schema: labSchema, storage, clock, limits });
    for (const text of 'ab') await edit(adapter, setPorts(text));
    await adapter.commits.keepAfter(2);
    await adapter.close();
    expect(await storage.logNames(PARTS)).toEqual([expect.stringMatching(/^running\/parts\/2-/)]);
  });
});

it('shares with the operational datastore a top-level node that holds no state', async () => {
  const adapter = await (await newStore()).open();
  adapter.updateState(editOf(adapter, ['merge', '/lab:lab/uptime', { 'lab:uptime': 5 }]));
  const heard = [];
  adapter.watch({ onChange: (datastore, { changes }) => heard.push([datastore, changes.length]) });
  const streams = ['merge', '/yangway:streams', { 'yangway:streams': { stream: [{ name: 'a' }] } }];
  const { after } = await edit(adapter, streams, setSite('here'));
  const streamsIn = ({ children }) => children.find(({ schema }) => schema.name === 'streams');
  expect(streamsIn(adapter.operational) === streamsIn(after)).toBe(true);
  expect(await read(adapter, '/lab:lab', 'operational')).toEqual({ 'lab:lab': { site: 'here', uptime: 5 } });
  expect(heard).toEqual([
    ['running', 2],
    ['operational', 2],
  ]);
});
