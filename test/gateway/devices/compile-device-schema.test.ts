import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compileDeviceSchema } from '../../../src/gateway/devices/compile-device-schema.js';
import { newFolder } from '../../support/new-folder.js';

const source = (name, body = '') => ({
  file: `${name}.yang`,
  text: `module ${name} { yang-version 1.1; namespace "urn:${name}"; prefix p; ${body} }`,
});
const namesOf = (nodes) => nodes.map(({ name }) => name);

describe('compileDeviceSchema', () => {
  const a = source('a', 'feature f; feature g; leaf x { if-feature f; type string; }');

  it('gives one object for the same modules and features, in any order', () => {
    const b = source('b');
    const first = compileDeviceSchema({ sources: [a, b], features: new Map([['a', ['f', 'g']]]) });
    expect(compileDeviceSchema({ sources: [{ ...b }, a], features: new Map([['a', ['g', 'f']]]) })).toBe(first);
    const other = compileDeviceSchema({ sources: [a, b], features: new Map([['a', ['g', 'undefined']]]) });
    expect(namesOf(first.root.dataChildren)).toContain('x');
    expect(namesOf(other.root.dataChildren)).not.toContain('x');
  });

  it('reads a file again once it has changed', () => {
    const path = join(newFolder(), 'c.yang');
    writeFileSync(path, source('c').text);
    const first = compileDeviceSchema({ paths: [path] });
    expect(compileDeviceSchema({ paths: [path] })).toBe(first);
    writeFileSync(path, source('c', 'leaf added { type string; }').text);
    expect(namesOf(compileDeviceSchema({ paths: [path] }).root.dataChildren)).toContain('added');
  });

  it("lets no module replace, deviate or augment the gateway's", () => {
    const vendor = source(
      'vendor',
      `import ietf-subscribed-notifications { prefix sn; }
       deviation /sn:streams { deviate not-supported; }
       augment /sn:establish-subscription/sn:input { leaf token { type string; mandatory true; } }
       leaf kept { type string; }`,
    );
    const { root, modules } = compileDeviceSchema({
      sources: [vendor, source('ietf-yang-library', 'revision 2030-01-01;')],
      features: new Map([['ietf-yang-push', []]]),
    });
    expect(namesOf(root.dataChildren)).toEqual(expect.arrayContaining(['streams', 'yang-library', 'kept']));
    const establish = root.operations.find(({ name }) => name === 'establish-subscription');
    expect(namesOf(establish.input.dataChildren)).not.toContain('token');
    expect(modules.get('ietf-yang-push').features).toEqual(['on-change']);
  });
});
