import { applyEdit } from '../../../dist/data/apply-edit.js';
import { decodeDatastore } from '../../../dist/data/codecs/decode-datastore.js';
import { checkJsonPath } from '../../../dist/data/filters/json-path.js';
import { jsonPathFilter } from '../../../dist/data/filters/jsonpath-filter.js';
import { selectJson } from '../../../dist/data/reading/select-json.js';
import { loadGatewaySchema } from '../../../dist/gateway/load-gateway-schema.js';
import { findFailedCondition, isNotModified } from '../../../dist/restconf/conditions/check-conditions.js';
import { dataReply } from '../../../dist/restconf/reply/data-reply.js';
import { parseQuery } from '../../../dist/restconf/request/parse-query.js';
import { parseTarget } from '../../../dist/restconf/request/parse-target.js';
import { parsingPatchEdit, parsingYangPatch } from '../../../dist/restconf/request/parse-yang-patch.js';
import { readTrace } from '../../../dist/restconf/request/read-trace.js';
import { readView, VIEW_PARAMETERS } from '../../../dist/restconf/request/read-view.js';
import { showView } from '../../../dist/restconf/resources/data/reading/show-view.js';
import { atOnce } from '../../../dist/work.js';
import { JSON_DATA, MODULE, parse } from '../samples/samples.mjs';
import { readBack, tryAll } from './attempt.mjs';

/** A part of a body is text, or a run of buffers. */
const textOf = ({ body }) => [...body].flat().join('');

const schema = loadGatewaySchema({}, [{ file: 'm.yang', text: MODULE }]);
const root = decodeDatastore(parse(JSON_DATA), { schema });
const TARGETS = ['/ds/ietf-datastores:operational/m:top/item', '/data/m:top/net', '/data'].map((url) =>
  parseTarget(url, schema),
);

/** The input is the query of a GET on each target in turn. */
export const queries = () => ({
  samples: [
    'fields=name;options(retries;delay)&depth=2&with-origin&with-defaults=report-all-tagged',
    "where=.[port>8 or contains(host,'a')]&sort-by=options/delay&locale=sv_SE.UTF-8&direction=backwards&offset=1&limit=1",
    'cursor=PWIAMQ&limit=1&content=config',
    "sort-by=.&where=.!='x'&with-defaults=trim",
    'fields=m:top(item/name;net)&sublist-limit=1',
  ],
  words: ['nonconfig', 'unbounded', 'report-all', 'explicit', 'm:', '../', 'any', 'square'],
  run(text) {
    const query = parseQuery(text, VIEW_PARAMETERS);
    const readings = TARGETS.map((target) => () => {
      const view = readView(query, target, schema);
      const node = showView({ schema, rights: { isUnrestricted: true }, path: target.path, view, root, running: root });
      if (node === undefined) return;
      readBack(textOf(dataReply(schema, node, 'json')), JSON.parse);
      readBack(`<all>${textOf(dataReply(schema, node, 'xml'))}</all>`, parse);
    });
    tryAll(readings);
  },
});

export const jsonPaths = () => ({
  samples: ["$['m:top'].item[*].name", '$..item[-1:0:-1][name,id]', '$..*~', `$["m:top"]['a','b'].\`@`],
  words: ['..', '^', '#0', '@number()', '?(', '%@%', ';', '__proto__', 'length'],
  run(path) {
    checkJsonPath(path, 'where');
    readBack(selectJson([JSON_DATA], path), JSON.parse);
    jsonPathFilter(path, schema).matches(root);
  },
});

const EDITS = [
  {
    operation: 'insert',
    target: '/item=c,2',
    where: 'after',
    point: '/item=a,1',
    value: { item: [{ name: 'c', id: 2 }] },
  },
  {
    operation: 'merge',
    target: '/',
    value: { 'm:top': { on: true, '@on': { 'ietf-netconf-with-defaults:default': true } } },
  },
  { operation: 'move', target: '/item=b,1', where: 'first' },
  { operation: 'delete', target: '/text' },
].map((edit, index) => ({ 'edit-id': `e${index}`, ...edit }));

export const yangPatches = () => ({
  samples: [
    JSON.stringify({ 'ietf-yang-patch:yang-patch': { 'patch-id': 'p', comment: 'c', edit: EDITS } }),
    `<yang-patch xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-patch"><patch-id>p</patch-id><edit><edit-id>e</edit-id>
     <operation>replace</operation><target>/small</target><value><small xmlns="urn:m">1</small></value></edit></yang-patch>`,
  ],
  words: ['create', 'remove', 'before', 'last', 'row', 'reset', 'any', 'ietf-origin:origin'],
  run(text) {
    const { path } = parseTarget('/data/m:top', schema);
    const edits = atOnce(parsingYangPatch(parse(text), schema)).edits.flatMap((edit) =>
      atOnce(parsingPatchEdit(edit, path, schema)),
    );
    edits.reduce(applyEdit, root);
  },
});

const PARENT = '00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01';
const VERSION = { name: '1-a', stamp: { id: 1, time: 0 }, reader: undefined };

/** The input is the value of each header in turn. None may be refused. */
export const traceAndConditions = () => ({
  samples: [PARENT, 'a=1, b@c=2', 'client-id=Zo%C3%AB;p=1,x=y', 'W/"1-a-json", "x"', 'Sun, 06 Nov 1994 08:49:37 GMT'],
  words: ['*', 'Sunday, 06-Nov-94', '%00', '%ED%A0%80'],
  run(value) {
    const traces = [
      readTrace({ traceparent: value }),
      readTrace({ traceparent: PARENT, tracestate: value, baggage: value }),
    ];
    const texts = traces.flatMap((trace) => Object.values(trace ?? {})).join('');
    if (/[\p{Cc}\p{Cs}]/u.test(texts)) throw new Error(`A trace holds what is not text: ${JSON.stringify(texts)}`);
    for (const name of ['if-match', 'if-none-match', 'if-modified-since', 'if-unmodified-since']) {
      findFailedCondition({ [name]: value }, { exists: true, version: VERSION });
      isNotModified({ [name]: value }, VERSION, 'json');
    }
  },
});
