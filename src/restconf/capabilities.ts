import { formatTime } from '../clock.js';
import type { Fields } from '../data/build-branch.js';
import type { EventStream } from '../mount/streams/event-stream.js';
import { describeCapabilities, describeNodeCapabilities } from '../subscriptions/describe-capabilities.js';
import { STREAMS_SEGMENT } from '../subscriptions/names.js';
import { streamsOpenTo } from '../subscriptions/stream-access.js';
import type { Site } from './call.js';

/** RFC 8040 §9.1, RFC 8072 §2.8, RFC 8527 §3.2, and draft-ietf-netconf-list-pagination-rc §3.1. */
const NAMES = [
  'depth',
  'fields',
  'filter',
  'replay',
  'with-defaults',
  'yang-patch',
  'with-origin',
  'with-operational-defaults',
  'limit',
  'offset',
  'cursor',
  'direction',
  'sort-by',
  'locale',
  'where',
  'sublist-limit',
];

const CAPABILITIES = ['defaults:1.0?basic-mode=explicit', ...NAMES.map((name) => `${name}:1.0`)].map(
  (name) => `urn:ietf:params:restconf:capability:${name}`,
);

/** A server must say which lists of state take a cursor. Here all do. */
const EVERY_NODE = { 'node-selector': '/', 'ietf-list-pagination:cursor-supported': true };

export function provideCapabilities({ mount, subscriptions: { publisher } }: Site): void {
  mount.provide('ietf-restconf-monitoring:restconf-state', (caller) => ({
    capabilities: { capability: CAPABILITIES },
    streams: { stream: streamsOpenTo(caller, mount).map((stream) => describeStream(stream, caller.rootUrl)) },
  }));
  mount.provide('ietf-system-capabilities:system-capabilities', () => ({
    ...describeCapabilities(publisher),
    'datastore-capabilities': [
      {
        datastore: 'ietf-datastores:operational',
        'per-node-capabilities': [...describeNodeCapabilities(publisher), EVERY_NODE],
      },
    ],
  }));
}

/** RFC 8040 §6.2 */
function describeStream({ name, description, log }: EventStream, rootUrl: string): Fields {
  const location = `${rootUrl}/${STREAMS_SEGMENT}/${encodeURIComponent(name)}`;
  return {
    name,
    description,
    'replay-support': log !== undefined,
    'replay-log-creation-time': log && formatTime(log.creationTime),
    access: ['xml', 'json'].map((encoding) => ({ encoding, location: `${location}/${encoding}` })),
  };
}
