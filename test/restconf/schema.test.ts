import { describe, expect, it } from 'vitest';
import { outlining } from '../../src/restconf/resources/schema/outlining.js';
import { searching } from '../../src/restconf/resources/schema/searching.js';
import { atOnce } from '../../src/work.js';
import { schemaOfBody } from '../support/schema.js';
import { openSite, refusalOf } from '../support/site.js';

const outlineOf = (body, depth = 9) => {
  const schema = schemaOfBody(body);
  return JSON.parse(JSON.stringify(atOnce(outlining(schema.root, depth, schema)))).children;
};
const leaves = (count, text) => Array.from({ length: count }, (_, index) => `leaf l${index} { ${text} }`).join('\n');

describe('/schema.json', () => {
  it('describes a node and its children, whatever keys the path has', async () => {
    const site = await openSite();
    const { json } = await site.get('/schema.json?path=/yangway:users/user=a%252Fb');
    expect(json).toMatchObject({ name: 'user', module: 'yangway', kind: 'list', config: true, keys: ['name'] });
    expect(json.children[1]).toEqual({
      name: 'password',
      module: 'yangway',
      kind: 'leaf',
      config: true,
      types: [{ name: 'string', form: 'string', length: '1..1024' }],
      secret: true,
    });
  });

  it('goes as deep as it is asked to', async () => {
    const site = await openSite();
    const userAt = async (depth) => (await site.get(`/schema.json?path=/yangway:users${depth}`)).json.children[0];
    expect((await userAt('')).children).toBeUndefined();
    expect((await userAt('&depth=2')).children).toHaveLength(2);
  });

  it.each([
    ['path=/yangway:users/usr', /no child|usr/],
    ['path=/yangway:users/user/name/x', /"name" has no children/],
    ['search=a&depth=2', /no other query parameter/],
    ['depth=0', /"depth" cannot be/],
  ])('refuses %s', async (query, message) => {
    const [status, , text] = refusalOf(await (await openSite()).get(`/schema.json?${query}`));
    expect([status, text]).toEqual([400, expect.stringMatching(message)]);
  });

  it('gives each member of a union, with its restrictions', () => {
    const [{ types, defaults }] = outlineOf(`identity a; identity b { base a; }
      leaf x { default 0.5; type union {
        type decimal64 { fraction-digits 2; range "-0.05..1 | 7"; }
        type int64 { range 1..2; } type identityref { base a; } type enumeration { enum up; }
        type string { pattern 'a+'; pattern 'b' { modifier invert-match; } } } }`);
    expect(defaults).toEqual(['0.5']);
    expect(types).toEqual([
      { name: 'decimal64', form: 'string', range: '-0.05..1.00 | 7.00' },
      { name: 'int64', form: 'string', range: '1..2' },
      { name: 'identityref', form: 'string', values: ['m:b'] },
      { name: 'enumeration', form: 'string', values: ['up'] },
      { name: 'string', form: 'string', patterns: ['a+'] },
    ]);
  });

  it('names the choices above a node', () => {
    const [{ choices }] = outlineOf('choice a { mandatory true; case b { choice c { leaf d { type empty; } } } }');
    expect(choices).toEqual([
      { name: 'm:a', case: 'm:b', mandatory: true },
      { name: 'm:c', case: 'm:d' },
    ]);
  });

  it('leaves out the deepest children of a huge tree, and never some of a node', () => {
    const wide = leaves(300, `type string; description "${'x'.repeat(4000)}";`);
    const [first, second] = outlineOf(`container a { ${wide} } container b { ${leaves(1, 'type string;')} }`);
    expect([first.children.length, second.children]).toEqual([300, undefined]);
  });

  it('finds nodes by name and then by description, up to a bound', () => {
    const { root } = schemaOfBody(`leaf a { type string; description "The MTU"; }
      container c { leaf mtu { type string; } ${leaves(51, 'type string;')} }`);
    const { matches, more } = atOnce(searching(root, 'Mtu'));
    expect([matches.map(({ path }) => path), more]).toEqual([['/m:c/mtu', '/m:a'], false]);
    expect(atOnce(searching(root, 'l'))).toMatchObject({ matches: { length: 50 }, more: true });
  });
});
