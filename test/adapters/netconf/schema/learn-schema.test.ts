import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { unreachableError } from '../../../../src/adapters/device/device-errors.js';
import { gatherModules, MOST_FILES } from '../../../../src/adapters/netconf/schema/gather-modules.js';
import { learnSchema } from '../../../../src/adapters/netconf/schema/learn-schema.js';
import { readModuleText } from '../../../../src/adapters/netconf/schema/module-text.js';
import { escapeText } from '../../../../src/data/codecs/xml/escape-xml.js';
import { compileDeviceSchema } from '../../../../src/gateway/devices/compile-device-schema.js';
import { findModuleFile } from '../../../../src/mount/yang-library.js';
import { newFolder } from '../../../support/new-folder.js';
import { moduleOf, sourceOf } from '../../../support/schema.js';
import { refusal, scriptedClient } from '../../../support/scripted-client.js';

const DATE = '2026-01-01';
const LIBRARY = 'urn:ietf:params:netconf:capability:yang-library';

const dated = (name, body = '', header = '') => moduleOf(name, `${header} revision ${DATE}; ${body}`);
const leafIn = (name) => dated(name, `leaf ${name} { type string; }`);
const importOf = (name) => `import ${name} { prefix ${name}; }`;
const hello = (name, rest = '') => `urn:${name}?module=${name}&revision=${DATE}${rest}`;
const learn = (client, folder) => learnSchema(client, folder, { compile: compileDeviceSchema });
const fetched = ({ requests }) => requests.flatMap((request) => /<identifier>(.*?)</.exec(request)?.[1] ?? []);
const servedBy = ({ root, reserved }, kind = 'dataChildren') =>
  root[kind].filter(({ module }) => !reserved.has(module.name)).map(({ name }) => name);

function deviceOf(capabilities, texts, library = '') {
  return scriptedClient(capabilities, (request) => {
    const name = /<identifier>(.*?)</.exec(request)?.[1];
    if (name === undefined) return `<data>${library}</data>`;
    const text = texts.find((one) => one.includes(`module ${name} `));
    if (text === undefined) throw refusal('No such schema.');
    return `<data>${escapeText(text, true)}</data>`;
  });
}

describe('learnSchema', () => {
  it('follows a hello to features, deviations, submodules and imports that it does not list', async () => {
    const texts = [
      dated(
        'h',
        `feature on; feature off; leaf kept { if-feature on; type types:t; } leaf hidden { if-feature off; type string; }
         leaf deviated { type string; }`,
        `${importOf('types')} include part;`,
      ),
      'submodule part { yang-version 1.1; belongs-to h { prefix h; } leaf in-part { type string; } }',
      dated('types', 'typedef t { type string; } leaf not-implemented { type string; }'),
      dated('dev', 'deviation /h:deviated { deviate not-supported; }', importOf('h')),
    ];
    const { schema, warnings } = await learn(deviceOf([hello('h', '&amp;features=on,gone&deviations=dev')], texts));
    expect([servedBy(schema), warnings]).toEqual([['kept', 'in-part'], []]);
    expect(findModuleFile(schema, 'part.yang').source.text.trim()).toBe(texts[1]);
  });

  it('finds the YANG 1.1 modules that a hello leaves out, in the module sets of the served datastores', async () => {
    const entry = (name, kind = 'module') => `<${kind}><name>${name}</name><revision>${DATE}</revision></${kind}>`;
    const library = `<yang-library>
      <module-set><name>all</name>${entry('new')}${entry('lent', 'import-only-module')}</module-set>
      <module-set><name>other</name>${entry('dynamic')}</module-set>
      <schema><name>s</name><module-set>all</module-set></schema>
      <datastore><name>ds:running</name><schema>s</schema></datastore></yang-library>`;
    const texts = ['old', 'new', 'lent', 'dynamic'].map(leafIn);
    const { schema } = await learn(
      deviceOf([`${LIBRARY}:1.1?content-id=1`, hello('old'), hello('lent')], texts, library),
    );
    expect(servedBy(schema)).toEqual(['new', 'old']);
  });

  it('reads the library of RFC 7895', async () => {
    const library = `<modules-state><module><name>state</name><revision/><feature>f</feature>
      <deviation><name>fix</name><revision>${DATE}</revision></deviation></module>
      <module><name>fix</name><revision>${DATE}</revision><conformance-type>import</conformance-type></module>
      </modules-state>`;
    const texts = [
      moduleOf('state', 'feature f; leaf a { if-feature f; type string; } leaf b { type string; }'),
      dated('fix', 'deviation /state:b { deviate not-supported; }', importOf('state')),
    ];
    expect(servedBy((await learn(deviceOf([`${LIBRARY}:1.0`], texts, library))).schema)).toEqual(['a']);
  });

  it('leaves out what is missing or broken, with what needs it, and serves the rest', async () => {
    const texts = [
      leafIn('good'),
      'module garbled { oops',
      dated('wrong', 'leaf x { type nothing; }'),
      dated('user', 'leaf user { type string; }', importOf('wrong')),
      dated('orphan', '', importOf('absent')),
    ];
    const names = ['good', 'garbled', 'wrong', 'user', 'orphan'];
    const { schema, warnings } = await learn(
      deviceOf(
        names.map((name) => hello(name)),
        texts,
      ),
    );
    expect(servedBy(schema)).toEqual(['good']);
    expect(warnings).toEqual([
      expect.stringMatching(/^The module "garbled" is left out. In garbled@2026-01-01.yang, line/),
      'The module "absent" is left out. The device did not give it. No such schema.',
      'The module "orphan" is left out. It needs "absent".',
      expect.stringMatching(/^The module "wrong" is left out. In wrong@2026-01-01.yang, line 1: .*"nothing"/),
      'The module "user" is left out. It needs "wrong".',
    ]);
  });

  it("finds the module at fault when the error shows in one of the gateway's", async () => {
    const texts = [leafIn('first'), dated('ietf-netconf-acm'), leafIn('last')];
    const { schema, warnings } = await learn(
      deviceOf(
        ['first', 'ietf-netconf-acm', 'last'].map((name) => hello(name)),
        texts,
      ),
    );
    expect(servedBy(schema)).toEqual(['first', 'last']);
    expect(warnings).toEqual([expect.stringContaining('"ietf-netconf-acm" is left out')]);
  });

  it("keeps the gateway's modules and types, whatever the device has under their names", async () => {
    const oldTypes = `module ietf-yang-types { namespace "urn:ietf:params:xml:ns:yang:ietf-yang-types"; prefix yang;
      revision ${DATE}; typedef only-here { type int8; } }`;
    const texts = [
      oldTypes,
      dated('typed', 'leaf typed { type ietf-yang-types:only-here; }', importOf('ietf-yang-types')),
    ];
    const device = deviceOf(
      ['ietf-yang-types', 'ietf-yang-push', 'typed'].map((name) => hello(name)),
      texts,
    );
    const { schema, warnings } = await learn(device);
    expect([servedBy(schema), warnings, fetched(device)]).toEqual([['typed'], [], ['typed', 'ietf-yang-types']]);
  });

  it("makes no operations of the protocol's own RPCs, and keeps a model's", async () => {
    const texts = [
      `module vendor-base { namespace "urn:ietf:params:xml:ns:netconf:partial-lock:1.0"; prefix b; revision ${DATE};
         rpc lock; rpc get { input { leaf a { type string; } } } }`,
      dated(
        'door',
        'rpc lock; rpc get-config; augment /vendor-base:get/vendor-base:input { leaf b { type string; } }',
        importOf('vendor-base'),
      ),
    ];
    const { schema, warnings } = await learn(deviceOf([hello('vendor-base'), hello('door')], texts));
    expect([servedBy(schema, 'operations'), warnings]).toEqual([['lock'], []]);
    expect(schema.root.operations.find(({ name }) => name === 'lock').module.name).toBe('door');
  });

  it('fetches again only what was refused or has no revision, for a device with the same set', async () => {
    const capabilities = [hello('same'), hello('late'), 'urn:bare?module=bare'];
    const first = await learn(deviceOf(capabilities, [leafIn('same'), moduleOf('bare', '')]));
    const twin = deviceOf(capabilities, [moduleOf('bare', '')]);
    expect(await learn(twin)).toSatisfy(({ schema }) => schema === first.schema);
    expect(fetched(twin)).toEqual(['bare', 'late']);
    const upgraded = deviceOf(capabilities, [leafIn('late'), moduleOf('bare', 'leaf bare { type string; }')]);
    expect(servedBy((await learn(upgraded)).schema)).toEqual(['bare', 'late', 'same']);
  });

  it('fails with the session, and does not take that for a missing module', async () => {
    const client = scriptedClient([hello('lost')], () => Promise.reject(unreachableError('d', 'It hung up.')));
    await expect(learn(client)).rejects.toMatchObject({ status: 503 });
  });

  it('takes modules from a folder, in the revision and with the features that the device names', async () => {
    const folder = newFolder();
    const files = {
      'f@2026-01-01': `\ufeff${dated('f', 'feature x; leaf f { type string; } leaf x { if-feature x; type string; }')}`,
      'f@2027-01-01': moduleOf('f', 'revision 2027-01-01; leaf newer { type string; }'),
      unnamed: dated('unnamed', 'feature y; leaf y { if-feature y; type string; }'),
      broken: 'module',
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, `${name}.yang`), text);
    const device = deviceOf([hello('f'), hello('elsewhere')], []);
    const { schema, warnings } = await learn(device, folder);
    expect([servedBy(schema), device.requests]).toEqual([['f', 'y'], []]);
    expect(warnings).toEqual([
      'The module "elsewhere" is left out. It is not in the folder.',
      expect.stringContaining('"broken" is left out'),
    ]);
    await expect(learn(device, join(folder, 'none'))).rejects.toThrow(/none/);
  });
});

describe('gatherModules', () => {
  it('stops following imports that never end', async () => {
    const endless = async ({ name }) =>
      readModuleText(sourceOf(moduleOf(name, importOf(`m${Number(name.slice(1)) + 1}`))));
    const { texts, missing } = await gatherModules([], [{ name: 'm0' }], endless, () => false);
    expect([texts.length, [...missing.values()]]).toEqual([MOST_FILES, [expect.stringContaining('at most 4000')]]);
  });
});
