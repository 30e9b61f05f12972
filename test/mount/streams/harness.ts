import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { decodeNotification } from '../../../src/data/codecs/decode-notification.js';
import { documentOf } from '../../../src/data/codecs/document-of.js';
import { openSqliteStorage } from '../../../src/storage/sqlite/open-sqlite-storage.js';
import { jsonOf } from '../../support/data.js';
import { LAB } from '../../support/lab.js';
import { newFolder } from '../../support/new-folder.js';
import { openSite } from '../../support/site.js';

export const STREAMS = '/restconf/data/yangway:streams';

/**
 * One process's view of a store. `disk.fails(name, data)` refuses writes to a log or key, `disk.turns()` delays each while
 * keeping its order, and `disk.bytesRead` counts records. After `disk.isDead` is set, nothing more is written.
 */
function viewOf(store) {
  const disk = { fails: () => false, turns: () => 0, isDead: false, bytesRead: 0, writes: [] };
  const lines = new Map();
  const write = (name, work, data = '') => {
    const turns = disk.turns();
    const allowed = (lines.get(name) ?? Promise.resolve()).then(async () => {
      for (let turn = 0; turn < turns; turn++) await nextTurn();
    });
    const result = allowed.then(() => {
      if (disk.isDead || disk.fails(name, data)) throw new Error('The disk is full');
      disk.writes.push(name);
      return work();
    });
    lines.set(name, allowed);
    return result;
  };
  const log = (name) => ({
    append: (...call) => write(name, () => store.log(name).append(...call), call[0].data),
    trim: (before) => write(name, () => store.log(name).trim(before)),
    delete: () => write(name, () => store.log(name).delete()),
    lastSequence: () => store.log(name).lastSequence(),
    async *read(from) {
      for await (const record of store.log(name).read(from)) {
        disk.bytesRead += record.data.length;
        yield record;
      }
    },
  });
  const keyValue = {
    get: (key) => store.keyValue.get(key),
    keys: (prefix) => store.keyValue.keys(prefix),
    put: (key, value) => write(key, () => store.keyValue.put(key, value)),
    delete: (key) => write(key, () => store.keyValue.delete(key)),
  };
  return { disk, storage: { log, keyValue, logNames: store.logNames } };
}

export async function newStore() {
  const store = await openSqliteStorage(newFolder());
  onTestFinished(() => store.close());
  return store;
}

/** A site on a disk that a test can spoil, with these streams defined. */
export async function openStreams(streams = [], { store, ...options } = {}) {
  const real = store ?? (await newStore());
  const { disk, storage } = viewOf(real);
  const start = { 'lab:lab': { site: 'here', port: [{ name: 'p1' }] }, 'yangway:streams': { stream: streams } };
  return extend(await openSite({ storage, start, ...options }), real, disk);
}

function extend(site, store, disk) {
  async function crash(changes) {
    disk.isDead = true;
    await turns(2);
    const next = viewOf(store);
    return extend(await site.restart({ storage: next.storage, ...changes }), store, next.disk);
  }
  return {
    ...site,
    store,
    disk,
    crash,
    restart: (changes) => site.sites.close().then(() => crash(changes)),
    stream: (name = 'NETCONF') => site.mount.streams.get(name),
    publish: (stream, ...events) => site.rpc('yangway:publish', { stream, event: events }),
    async define(stream) {
      const url = `${STREAMS}/stream=${encodeURIComponent(stream.name)}`;
      expect((await site.put(url, { 'yangway:stream': [stream] })).error).toBeUndefined();
    },
  };
}

/** The options for a site with the device `edge`, which keeps its data in memory. */
export function withDevice(module = LAB) {
  const file = join(newFolder(), 'lab.yang');
  writeFileSync(file, module);
  const held = { data: {} };
  const adapter = { read: () => held.data, write: ({ data }) => Object.assign(held, { data }) };
  return { program: { devices: { edge: { yang: [file], adapter } } } };
}

export async function turns(count) {
  for (let turn = 0; turn < count; turn++) await nextTurn();
}

export const alarm = (text, time) => ({ 'event-time': time, content: { 'lab:alarm': { level: 1, text } } });

export function eventOf({ schema }, text) {
  const { root } = decodeNotification(documentOf(alarm(text).content), { schema });
  return { eventTime: '2030-01-01T00:00:00Z', root };
}

/** An alarm's text, the name of any other notification, or `lost`. */
export function nameOf(event) {
  if (event === undefined) return 'lost';
  const [[name, fields]] = Object.entries(jsonOf(event.root));
  return name === 'lab:alarm' ? fields.text.trimEnd() : name.split(':')[1];
}

export function listenTo(stream) {
  const heard = [];
  const listener = { heard, ends: 0, names: () => heard.map(({ event }) => nameOf(event)) };
  const stop = stream.listen({
    onEvent: (event, bookmark) => heard.push({ event, bookmark, end: stream.log?.end }),
    onEnd: () => listener.ends++,
  });
  return Object.assign(listener, { stop });
}

export async function replay({ log }, after, upTo = log.end) {
  const all = [];
  for await (const logged of log.read(after ?? (await log.findTime(Number.NEGATIVE_INFINITY)), upTo)) all.push(logged);
  return all;
}

export const namesIn = async (...call) => (await replay(...call)).map(({ event }) => nameOf(event));

/** The bytes in the logs whose names start with a prefix. */
export async function bytesIn(store, prefix) {
  let bytes = 0;
  for (const name of await store.logNames(prefix)) {
    for await (const { data } of store.log(name).read({ sequence: 1 })) bytes += Buffer.byteLength(data);
  }
  return bytes;
}
