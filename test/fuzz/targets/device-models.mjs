import { decodeEvent } from '../../../dist/adapters/netconf/decoding/decode-event.js';
import { decodeOutput } from '../../../dist/adapters/netconf/decoding/decode-output.js';
import { decodeReading } from '../../../dist/adapters/netconf/decoding/decode-reading.js';
import { Mirror } from '../../../dist/adapters/netconf/push/mirror.js';
import { listModules } from '../../../dist/adapters/netconf/schema/list-modules.js';
import { decodeDatastore } from '../../../dist/data/codecs/decode-datastore.js';
import { encodeToString } from '../../../dist/data/codecs/encode-to-string.js';
import { compileDeviceSchema } from '../../../dist/gateway/devices/compile-device-schema.js';
import { restoreEvent, storeEvent } from '../../../dist/mount/streams/log/stored-event.js';
import { MODULE, parse, XML_DATA } from '../samples/samples.mjs';
import { readBack } from './attempt.mjs';

// A device may hold an XPath that does not parse. The strict decoder refuses that only in configuration.
const text = MODULE.replace('type yang:xpath1.0;', '$& config false;');
const schema = compileDeviceSchema({ sources: [{ file: 'm.yang', text }] });
const WORDS = [
  ' xmlns=""',
  '<item/>',
  '<id>1</id>',
  '<radius>1</radius>',
  '<row/>',
  '<on>1</on>',
  '[1]',
  '=a,1',
  '%2F',
];

const elementOf = (text) => parse(text, 'xml').content[0];
const edit = (operation, target, rest = '') =>
  `<edit><operation>${operation}</operation><target>${target}</target>${rest}</edit>`;

/** Only the XML itself may be refused. Whatever is kept of it must pass the strict decoder. */
function tolerating(decode) {
  return (text) => {
    const element = elementOf(text);
    readBack(text, () => decode(element));
  };
}

function requireStrict({ children }) {
  for (const encoding of children.length === 0 ? [] : ['json', 'xml']) {
    decodeDatastore(parse(encodeToString(children, encoding, { schema })), { schema });
  }
}

export function readings() {
  const [reset] = schema.root.dataChildren
    .find(({ name }) => name === 'top')
    .dataChildren.find(({ name }) => name === 'item').operations;
  return {
    samples: [XML_DATA, '<rpc-reply><done xmlns="urn:m"/></rpc-reply>'],
    words: WORDS,
    run: tolerating((element) => {
      requireStrict(decodeReading(element, schema).root);
      decodeOutput(element, reset, schema);
    }),
  };
}

export function events() {
  const change = `<netconf-config-change xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-notifications" xmlns:p="urn:m">
    <changed-by><username>a</username><session-id>1</session-id><source-host>::1</source-host></changed-by>
    ${edit('create', `/p:top/p:item[p:name='a'][p:id="1"]/p:host`)}${edit('replace', "/p:top/p:net[.='::/0']")}
    ${edit('create', '/m:top/item=a,1')}${edit('merge', '/m:top/any')}</netconf-config-change>`;
  const nested = '<top xmlns="urn:m"><item><name>a</name><id>1</id><moved><to>b</to></moved></item></top>';
  return {
    samples: [change, nested, '<alarm xmlns="urn:m"><level>1</level></alarm>'].map(
      (xml) => `<notification><eventTime>2030-01-01T00:00:00.5+01:00</eventTime>${xml}</notification>`,
    ),
    words: WORDS,
    run: tolerating((element) => {
      const event = decodeEvent(element, schema);
      if (event === undefined) return;
      encodeToString(event.root.children, 'xml', { schema });
      if (restoreEvent(schema, storeEvent(event)) === undefined) throw new Error('The log loses this event');
    }),
  };
}

export function pushes() {
  const data = XML_DATA.slice(XML_DATA.indexOf('<top'), XML_DATA.indexOf('</config>'));
  const update = elementOf(`<push-update><datastore-contents>${data}</datastore-contents></push-update>`);
  const edits = [
    edit('insert', '/m:top/item=b,2', '<where>before</where><point>/m:top/item=a,1</point><value><item/></value>'),
    edit('move', "/m:top/net[.='::/0']", '<where>first</where>') + edit('delete', '/m:top/item=a,1/host'),
    edit('merge', "/m:top/item[name='c'][id='3']/options", '<value><options><delay>5</delay></options></value>'),
    edit('replace', '/m:top', `<value>${data}</value>`),
  ];
  return {
    samples: edits.map(
      (xml) => `<u><datastore-changes><yang-patch><patch-id>0</patch-id>${xml}</yang-patch></datastore-changes></u>`,
    ),
    words: [...WORDS, 'create', 'remove', 'after', '/id', '/row'],
    run: tolerating((element) => {
      const mirror = new Mirror(schema, 'operational');
      mirror.replace(update);
      const reading = mirror.patch(element);
      if (typeof reading !== 'string') requireStrict(reading.root);
    }),
  };
}

export function libraries() {
  const module =
    '<module><name>m</name><revision>2026-01-01</revision><feature>f</feature><deviation>d</deviation></module>';
  return {
    samples: [`<r><data><yang-library><module-set><name>s</name>${module}</module-set></yang-library></data></r>`],
    words: ['modules-state', 'import-only-module', '<submodule/>', '?module=', '&amp;features=', '%'],
    async run(text) {
      const reply = elementOf(text);
      await listModules({
        capabilities: ['urn:ietf:params:netconf:capability:yang-library:1.1', text],
        rpc: () => reply,
      });
    },
  };
}
