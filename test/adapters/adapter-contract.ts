import { describe, expect, it } from 'vitest';
import { decodeResource } from '../../src/data/codecs/decode-resource.js';
import { documentOf } from '../../src/data/codecs/document-of.js';
import { findNode } from '../../src/data/find-node.js';
import { formatResourcePath, parseResourcePath } from '../../src/data/resource-path.js';
import { jsonOf } from '../support/data.js';

export const caller = { user: 'ann', address: '192.0.2.1', rootUrl: 'https://gateway.test/restconf' };

/** Applies `[operation, target, body, position]` steps as one transaction. */
export function edit(adapter, ...steps) {
  return adapter.edit({ caller, edits: steps.map((step) => editOf(adapter, step)) });
}

export async function read(adapter, target, datastore = 'running') {
  const path = parseResourcePath(target, adapter.schema);
  const node = findNode(await adapter.read({ caller, datastore, path }), path);
  return node && jsonOf(node);
}

export function editOf({ schema }, [operation, target, body, position]) {
  const path = parseResourcePath(target, schema);
  const node = body && decodeResource(documentOf(body), path, { schema, keysOptional: true });
  return { operation, path, ...(node && { node }), ...(position && { position }) };
}

export const setSite = (site) => ['replace', '/lab:lab/site', { 'lab:site': site }];
export const addPort = (name) => ['create', `/lab:lab/port=${name}`, { 'lab:port': [{ name }] }];

/** The data that the contract is tried on. An adapter that cannot have the model of support/lab.ts brings its own. */
const LAB_MODEL = {
  /** A step that sets a leaf of text. */
  setText: setSite,
  /** A step that creates the entry 1, 2 or 3 of a list that starts without them. */
  addEntry: (number) => addPort(`p${number}`),
  /** Steps that are refused after `addEntry(1)`, besides those that any model has, each with its error-tag. */
  refusals: [
    ['data-missing', ['update', '/lab:lab/port=p9', { 'lab:port': [{ mtu: 100 }] }]],
    ['data-missing', ['merge', '/lab:lab/port=p9/mtu', { 'lab:mtu': 100 }]],
    ['data-missing', ['replace', '/lab:lab/uplink', { 'lab:uplink': 'p9' }]],
    ['bad-attribute', ['create', '/lab:lab/dns=a', { 'lab:dns': ['a'] }, { where: 'after', point: 'z' }]],
  ],
  /** A step that is valid only together with `addEntry(1)`, if the model has constraints. */
  referToEntry: ['replace', '/lab:lab/uplink', { 'lab:uplink': 'p1' }],
};

/** What every adapter that can be edited must do. `open` gives a new one. */
export function describeAdapterContract(name, open, { setText, addEntry, refusals, referToEntry } = LAB_MODEL) {
  const [, textTarget] = setText('');
  const targetOf = (number) => addEntry(number)[1];

  describe(`${name}, as an adapter`, () => {
    it('shows an edit in both datastores once it has resolved', async () => {
      const adapter = await open();
      await edit(adapter, setText('here'));
      expect(await read(adapter, textTarget)).toEqual(setText('here')[2]);
      expect(await read(adapter, textTarget, 'operational')).toEqual(setText('here')[2]);
    });

    it.each([
      ['data-exists', addEntry(1)],
      ['data-missing', ['delete', targetOf(2)]],
      ['invalid-value', ['move', targetOf(1), undefined, { where: 'first' }]],
      ...refusals,
    ])('applies nothing of a transaction that ends in %s', async (tag, step) => {
      const adapter = await open();
      const before = await read(adapter, '');
      await expect(edit(adapter, addEntry(1), step)).rejects.toMatchObject({ tag });
      expect(await read(adapter, '')).toEqual(before);
    });

    it.runIf(referToEntry)('checks constraints at the end of a transaction', async () => {
      const adapter = await open();
      await edit(adapter, referToEntry, addEntry(1));
      expect(await read(adapter, referToEntry[1])).toEqual(referToEntry[2]);
    });

    it('shows what a dry run would change, and changes nothing', async () => {
      const adapter = await open();
      const { changes } = await adapter.edit({ caller, edits: [editOf(adapter, addEntry(1))], isDryRun: true });
      expect(changes.map(({ path }) => formatResourcePath(path))).toEqual([targetOf(1)]);
      expect(await read(adapter, targetOf(1))).toBeUndefined();
    });

    it('leaves an earlier read as it was', async () => {
      const adapter = await open();
      await edit(adapter, setText('old'));
      const root = await adapter.read({ caller, datastore: 'running', path: [] });
      await edit(adapter, setText('new'));
      expect(findNode(root, parseResourcePath(textTarget, adapter.schema)).text).toBe('old');
    });

    it('lets one of many racing edits pass a precondition', async () => {
      const adapter = await open();
      await edit(adapter, setText('free'));
      const precondition = (root) => {
        if (findNode(root, parseResourcePath(textTarget, adapter.schema)).text !== 'free') throw new Error('taken');
      };
      const racers = ['a', 'b', 'c'].map((text) => ({ caller, edits: [editOf(adapter, setText(text))], precondition }));
      const outcomes = await Promise.allSettled(racers.map((request) => adapter.edit(request)));
      expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'rejected']);
    });

    it('tells watchers of each change in order, before the edit resolves, until they stop', async () => {
      const adapter = await open();
      const heard = [];
      const stop = adapter.watch({
        onChange(datastore, { changes }) {
          if (datastore === 'running') heard.push(...changes.map(({ path }) => formatResourcePath(path)));
        },
      });
      await Promise.all([edit(adapter, addEntry(1)), edit(adapter, addEntry(2))]);
      expect(heard).toEqual([targetOf(1), targetOf(2)]);
      await edit(adapter, addEntry(1).with(0, 'merge'));
      stop();
      await edit(adapter, addEntry(3));
      expect(heard).toHaveLength(2);
    });

    it('finishes the edits under way when it closes, and takes no more', async () => {
      const adapter = await open();
      const underWay = edit(adapter, setText('last'));
      await adapter.close();
      expect((await underWay).changes).toHaveLength(1);
      await expect(edit(adapter, setText('late'))).rejects.toMatchObject({ status: 503 });
    });
  });
}
