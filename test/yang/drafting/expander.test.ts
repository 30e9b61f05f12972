import { describe, expect, test } from 'vitest';
import { loadSchema } from '../../../src/yang/load-schema.js';
import { moduleOf, schemaOfBody, sourceOf } from '../../support/schema.js';
import { cleanSchemaOf, namesOf, nodeAt, refusalOf, textsOf } from '../harness.js';

const OTHER = moduleOf('o', 'container c { leaf on { type boolean; } choice h { container x; } } rpc r;');

describe('uses', () => {
  test('puts the nodes of a grouping in its place, anew each time', () => {
    const schema = cleanSchemaOf(`grouping inner { container y; } grouping outer { container x; uses inner; }
      container a { container w; uses outer; container z; } container b { config false; uses outer; }`);
    expect(namesOf(nodeAt(schema, 'a').children)).toEqual(['w', 'x', 'y', 'z']);
    expect([nodeAt(schema, 'a/y').config, nodeAt(schema, 'b/y').config]).toEqual([true, false]);
  });

  test('gives its when, status and extensions to the top nodes', () => {
    const schema = cleanSchemaOf(`extension e; grouping g { container x { when "../on"; container z; } container y; }
      leaf on { type empty; } uses g { when on; status deprecated; m:e; }`);
    const [x, y, z] = ['x', 'y', 'x/z'].map((path) => nodeAt(schema, path));
    expect(x.conditions).toMatchObject([
      { text: 'on', contextNode: 'parent' },
      { text: '../on', contextNode: 'self' },
    ]);
    expect(y.conditions[0]).toBe(x.conditions[0]);
    expect(y).toMatchObject({ status: 'deprecated', extensions: [{ name: 'e' }] });
    expect(z).toMatchObject({ status: 'deprecated', conditions: [], extensions: [] });
  });

  test('reads bare names in XPath as those of the module that uses the grouping', () => {
    const library = moduleOf('o', 'grouping g { container x { must "../y"; } container y; }');
    expect(nodeAt(cleanSchemaOf('import o { prefix o; } uses o:g;', library), 'x').musts[0].module).toBe('m');
  });

  test('augments and refines a grouping of another module, within a grouping', () => {
    const library = moduleOf('o', 'grouping g { container x; } grouping h { uses g { augment o:x { container y; } } }');
    const schema = cleanSchemaOf('import o { prefix o; } uses o:h { refine x/y { presence p; } }', library);
    expect(nodeAt(schema, 'x/y')).toMatchObject({ presence: true, module: { name: 'm' } });
  });
});

describe('augment', () => {
  test('adds nodes of its own module, under its when', () => {
    const schema = cleanSchemaOf('import o { prefix p; } augment /p:c { when p:on; leaf on { type int8; } }', OTHER);
    const added = nodeAt(schema, 'c').dataChildren.at(-1);
    expect([added.name, added.module.name, textsOf(added.conditions)]).toEqual(['on', 'm', ['p:on']]);
  });

  test('adds cases, written or not, and to an input that is not written', () => {
    const schema = cleanSchemaOf(
      `import o { prefix o; } augment /o:c/o:h { case k { container y; } container z; }
       augment /o:c/o:h/o:x { container w; } augment /o:r/o:input { container i; }`,
      OTHER,
    );
    const cases = nodeAt(schema, 'c/h').cases.map(({ name, children }) => `${name}: ${namesOf(children)}`);
    expect(cases).toEqual(['x: x,w', 'k: y', 'z: z']);
    expect(nodeAt(schema, 'r/input/i').config).toBe(false);
  });

  test('may come before the one that adds its target', () => {
    const schema = cleanSchemaOf(
      'augment /a/b/c { container d; } augment /a/b { container c; } augment /a { container b; } container a;',
    );
    expect(nodeAt(schema, 'a/b/c/d').kind).toBe('container');
  });

  test('blames the one whose target is missing, not one that waits for it', () => {
    const body = 'container top; augment /top/a/b { container c; } augment /tpo { container a { container b; } }';
    expect(refusalOf(body)).toBe('There is no node "tpo". Did you mean "top"?');
  });

  test.each([
    ['augment /o:c/on { container y; }', 'There is no node "on" in "c". The module "o" has one.'],
    ['augment /o:c/o:on { container y; }', 'Nothing can be added to the leaf "on".'],
    ['augment /o:r { container y; }', 'Nothing can be added to the rpc "r".'],
    ['augment /o:c { case y; }', 'The case "y" cannot be added to the container "c".'],
    ['augment /o:c/o:h { action y; }', 'The action "y" cannot be added to the choice "h".'],
    ['grouping g; uses g { refine x { presence p; } }', 'There is no node "x".'],
  ])('refuses %s', (body, message) => expect(refusalOf(`import o { prefix o; } ${body}`, OTHER)).toBe(message));
});

describe('an imported module', () => {
  const isImplemented = (body) =>
    schemaOfBody(`import ietf-netconf-acm { prefix n; } ${body}`).modules.get('ietf-netconf-acm').implemented;

  test.each([
    ['augment /n:nacm { container x; }', true],
    ['deviation /n:nacm/n:groups { deviate not-supported; }', true],
    ['leaf x { type union { type int8; type leafref { path /n:nacm/n:enable-nacm; } } }', true],
    ['leaf x { type n:user-name-type; n:default-deny-all; }', false],
    ['grouping unused { leaf x { type leafref { path /n:nacm/n:enable-nacm; } } }', false],
    ['container x { must /n:nacm; }', false],
  ])('with %s is implemented: %s', (body, expected) => expect(isImplemented(body)).toBe(expected));
});

test.each([
  [['f'], ['c']],
  [[], []],
])('an augment makes its target implemented only while its feature is on: %j', (features, names) => {
  const body = 'import o { prefix o; } feature f; augment /o:c { if-feature f; container y; }';
  const sources = [sourceOf(moduleOf('m', body))];
  const schema = loadSchema({ sources, imports: [sourceOf(OTHER)], features: new Map([['m', features]]) });
  expect([namesOf(schema.root.children), schema.warnings]).toEqual([names, []]);
});
