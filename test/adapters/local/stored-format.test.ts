import { describe, expect, it } from 'vitest';
import { CommitLog } from '../../../src/adapters/local/commit-log.js';
import { USUAL_HISTORY_LIMITS } from '../../../src/adapters/local/history.js';
import { labSchema } from '../../support/lab.js';
import { edit, read } from '../adapter-contract.js';
import { newStore, recordsOf } from './harness.js';

// Format 1, as docs/storage.md describes it. Users have stores like this, so these records must always open.

const TIME = Date.parse('2030-01-01T00:00:00Z');

const SNAPSHOT = [
  [0, '', null, { stamp: [1, TIME] }],
  [1, 'lab:lab'],
  [2, 'site', 'here', { annotations: [['lab:note', 'old', 'string']] }],
  [2, 'either', '5', { form: 'number' }],
  [2, 'dns'],
  [3, '', 'a'],
  [3, '', 'b'],
  [2, 'extra', '{"x":[1]}', { encoding: 'json' }],
];

const COMMIT = {
  note: { user: 'ann', address: '192.0.2.1' },
  changes: [
    { operation: 'delete', path: '/lab:lab/either' },
    { operation: 'move', path: '/lab:lab/dns=b', after: null },
    {
      operation: 'create',
      path: '/lab:lab/port=1%2F1',
      rows: [
        [0, ''],
        [1, 'name', '1/1'],
      ],
    },
  ],
  undo: [
    { operation: 'delete', path: '/lab:lab/port=1%2F1' },
    { operation: 'create', path: '/lab:lab/either', rows: [[0, '', '5', { form: 'number' }]] },
    { operation: 'move', path: '/lab:lab/dns=b', after: '/lab:lab/dns=a' },
  ],
};

const SITE = { site: 'here', '@site': { 'lab:note': 'old' }, extra: { x: [1] } };
const FIRST = { 'lab:lab': { ...SITE, either: 5, dns: ['a', 'b'] } };
const SECOND = { 'lab:lab': { ...SITE, dns: ['b', 'a'], port: [{ name: '1/1' }] } };

describe('format 1', () => {
  const KEYS = ['{"commit":1,"first":1,"last":1}', '{"commit":1,"first":1,"last":1,"history":1}'];

  it.each(KEYS)('opens with its history, when the snapshot is %s', async (key) => {
    const { storage, open } = await newStore();
    await storage.log('running/snapshots').append({ time: TIME, data: JSON.stringify(SNAPSHOT) });
    await storage.keyValue.put('running/snapshot', key);
    await storage.log('running/commits').append({ time: TIME, data: '{"note":{},"changes":[],"undo":[]}' });
    expect(await read(await open(), '/lab:lab')).toEqual(FIRST);
    await storage.log('running/commits').append({ time: TIME, data: JSON.stringify(COMMIT) });
    expect(await read(await open(), '/lab:lab')).toEqual(SECOND);
    const log = new CommitLog({ schema: labSchema, storage, limits: USUAL_HISTORY_LIMITS });
    await log.load(undefined);
    expect(log.history.all().map(({ id }) => id)).toEqual([1, 2]);
  });

  it('opens with a commit in parts', async () => {
    const { storage, open } = await newStore();
    const port = { operation: 'create', path: '/lab:lab/port=p1', rows: [[0, '']] };
    const site = { operation: 'create', path: '/lab:lab/site', rows: [[0, '', 'here']] };
    const undo = { operation: 'delete', path: '/lab:lab' };
    for (const part of [{ changes: [port] }, { rows: [[1, 'name', 'p1']], changes: [site] }, { changes: [undo] }]) {
      await storage.log('running/parts/1-ab').append({ time: 0, data: JSON.stringify(part) });
    }
    const data = '{"note":{},"parts":{"log":"1-ab","changes":2,"undo":1,"bytes":250}}';
    await storage.log('running/commits').append({ time: TIME, data });
    const adapter = await open();
    expect(await read(adapter, '/lab:lab')).toEqual({ 'lab:lab': { site: 'here', port: [{ name: 'p1' }] } });
    expect((await adapter.log.rootAt(adapter.running.durable, 0)).children).toEqual([]);
  });

  it('is what is written', async () => {
    const { storage, open } = await newStore();
    const adapter = await open();
    await edit(adapter, ['replace', '/lab:lab', FIRST]);
    await adapter.close();
    const reopened = await open();
    await edit(
      reopened,
      ['delete', '/lab:lab/either'],
      ['move', '/lab:lab/dns=b', undefined, { where: 'first' }],
      ['create', '/lab:lab/port=1%2F1', { 'lab:port': [{ name: '1/1' }] }],
    );
    expect(await recordsOf(storage, 'running/snapshots')).toEqual([SNAPSHOT]);
    expect((await recordsOf(storage, 'running/commits')).at(-1)).toEqual(COMMIT);
  });
});
