import { equal } from 'node:assert/strict';
import { decodeDatastore } from '../../../dist/data/codecs/decode-datastore.js';
import { decodeNotification } from '../../../dist/data/codecs/decode-notification.js';
import { encodeNodes } from '../../../dist/data/codecs/encode-nodes.js';
import { configOnly } from '../../../dist/data/config-only.js';
import { diff } from '../../../dist/data/diff.js';
import { branchNode } from '../../../dist/data/node.js';
import { RestconfError } from '../../../dist/errors.js';
import { loadGatewaySchema } from '../../../dist/gateway/load-gateway-schema.js';
import { configChangeEvent } from '../../../dist/mount/config-change-event.js';
import { formatBookmark, parseBookmark } from '../../../dist/mount/streams/log/bookmark.js';
import { formatRecord, linesOf, parseHead } from '../../../dist/mount/streams/log/event-record.js';
import { restoreEvent, storeEvent } from '../../../dist/mount/streams/log/stored-event.js';
import { JSON_DATA, MODULE, parse } from '../samples/samples.mjs';

const LOG_ID = '0123456789abcdef';
const WIDE = `module w {
  yang-version 1.1; namespace "urn:w"; prefix w;
  notification wide {
    leaf-list either { type union { type int8; type enumeration { enum up; } type string; } }
    list row { leaf cell { type empty; } }
    anydata any;
  }
}`;
const EVENTS = [
  '{"m:alarm": {"level": 2, "@level": {"m:source": "m:red"}}}',
  '{"m:top": {"item": [{"name": "a", "id": 1, "moved": {"to": "b"}}]}}',
  '{"w:wide": {"either": [1, "up", "x", "x"], "row": [{"cell": [null]}, {}], "any": {"a": [1]}}}',
  '<wide xmlns="urn:w"><any><b xmlns:p="urn:m">p:red</b></any></wide>',
];

const refusal = () => new RestconfError('invalid-value', 'It counts as lost.');

/** A damaged record may count as lost, but an event that comes out of one must be fit to send. */
export function eventRecords() {
  const sources = [MODULE, WIDE].map((text, index) => ({ file: `${index}.yang`, text }));
  const schema = loadGatewaySchema({}, sources);
  const changes = diff(branchNode(schema.root, []), configOnly(decodeDatastore(parse(JSON_DATA), { schema })));
  const events = [
    ...EVENTS.map((text) => ({ eventTime: '2030-01-01T00:00:00Z', ...decodeNotification(parse(text), { schema }) })),
    configChangeEvent(schema, changes, { user: 'ann', address: '192.0.2.1' }, 0),
  ];
  const head = { commit: 3, latest: 1893456000000, part: 1, parts: 2 };
  return {
    samples: events.map((event) => formatRecord(head, storeEvent(event))),
    words: ['"member":1', '"encoding":"xml"', '"form":"empty"', '"after":null', '"move"', '"delete"', '[0,""]'],
    run(data) {
      const restored = linesOf(data).map((line) => restoreEvent(schema, line));
      for (const event of restored.filter(Boolean)) {
        for (const encoding of ['json', 'xml']) Array.from(encodeNodes(event.root.children, encoding, { schema }));
      }
      if (parseHead(data) === undefined || restored.includes(undefined)) throw refusal();
    },
  };
}

export const bookmarks = () => ({
  samples: [`${LOG_ID}-0-0-0`, `${LOG_ID}-12-345-6`, `${LOG_ID}-999999999999999-1-0-7`],
  run(text) {
    const place = parseBookmark(LOG_ID, text);
    if (place === undefined) throw refusal();
    equal(formatBookmark(LOG_ID, place), text, 'A place has two texts');
  },
});
