import { describe, expect, it } from 'vitest';
import { gatewaySchemaOf } from '../support/lab.js';
import { moduleOf } from '../support/schema.js';
import { ORIGIN, openSite } from '../support/site.js';
import { squeeze } from './harness.js';

// The requests of RFC 8040 appendix B and RFC 8072 appendix A, on a railway in place of the RFCs' jukebox. B.3.6 to
// B.3.8 are in stream-locations.test.ts.

const schema = gatewaySchemaOf(
  moduleOf(
    'rail',
    `container rail {
      container fleet {
        list depot {
          key name;
          leaf name { type string; }
          list train {
            key name;
            leaf name { type string; }
            leaf year { type uint16; }
            leaf gauge { type uint16; default 1435; }
            leaf trips { config false; type uint32; }
            list car { key name; leaf name { type string; } leaf seats { type uint8; } }
          }
        }
      }
      list line {
        key name;
        leaf name { type string; }
        list stop { key index; ordered-by user; leaf index { type uint8; } }
      }
      container signal { leaf gap { type decimal64 { fraction-digits 1; } } }
    }`,
  ),
  moduleOf('power', 'container grid { leaf on { type boolean; } }'),
  moduleOf('staff', 'leaf count { type uint8; }'),
);

const YANG = 'urn:ietf:params:xml:ns:yang';
const DATA = '/restconf/data';
const RAIL = `${DATA}/rail:rail`;
const DEPOT = `${RAIL}/fleet/depot=North%20Yard`;
const TRAIN = `${DEPOT}/train=Night%20Owl`;
const LINE = `${RAIL}/line=Coast`;

const OWL = { name: 'Night Owl', year: 2011, car: [{ name: 'First Class', seats: 20 }] };
const fleetOf = (...train) => ({ depot: [{ name: 'North Yard', train }] });
const COAST = { name: 'Coast', stop: [{ index: 1 }, { index: 3 }, { index: 5 }] };
const START = { fleet: fleetOf(OWL), line: [COAST], signal: { gap: '0.5' } };
const DATA_MODULES = ['rail', 'power', 'staff'];

/** The XML that stands for a JSON value, written without the gateway's codecs. */
function xmlOf(members) {
  const elements = Object.entries(members).flatMap(([member, value]) => {
    const [name, module] = member.split(':').reverse();
    const namespace = module && ` xmlns="${DATA_MODULES.includes(module) ? 'urn' : YANG}:${module}"`;
    return [value].flat().map((item) => {
      const content = typeof item === 'object' ? xmlOf(item ?? {}) : String(item);
      return content === '' ? `<${name}${namespace ?? ''}/>` : `<${name}${namespace ?? ''}>${content}</${name}>`;
    });
  });
  return elements.join('');
}

describe.each(['json', 'xml'])('in %s', (encoding) => {
  const type = `application/yang-data+${encoding}`;
  const write = encoding === 'json' ? JSON.stringify : xmlOf;
  const validators = { etag: expect.stringMatching(/^".+"$/), 'last-modified': expect.stringMatching(/ GMT$/) };

  async function open() {
    const site = await openSite({ schema, start: { 'rail:rail': START } });
    const send = (method, url, body, headers) =>
      site.send(method, url, body && write(body), { accept: type, ...(body && { 'content-type': type }), ...headers });
    const patch = (url, id, ...edits) => {
      const edit = edits.map((each, index) => ({ 'edit-id': `edit${index + 1}`, ...each }));
      const body = { 'ietf-yang-patch:yang-patch': { 'patch-id': id, comment: 'As in the RFC', edit } };
      return send('PATCH', url, body, { 'content-type': `application/yang-patch+${encoding}` });
    };
    const expectGet = async (url, body) => expectReply(await send('GET', url), 200, body);
    return { site, send, patch, expectGet };
  }

  function expectReply(reply, status, body) {
    const [actual, expected] = encoding === 'json' ? [reply.json, body] : [squeeze(reply.text), xmlOf(body)];
    expect([reply.status, reply.headers['content-type'], actual]).toEqual([status, type, expected]);
  }

  describe('RFC 8040', () => {
    it('B.1.1 finds the API resource', async () => {
      const { send, expectGet } = await open();
      const { text } = await send('GET', '/.well-known/host-meta', undefined, { accept: 'application/xrd+xml' });
      const api = { data: {}, operations: {}, 'yang-library-version': '2019-01-04' };
      await expectGet(/href='(.+)'/.exec(text)[1], { 'ietf-restconf:restconf': api });
    });

    it('B.1.2 gives the modules, and B.3.3 some of their fields', async () => {
      const { send, expectGet } = await open();
      const schemaUrl = `${ORIGIN}/restconf/modules/rail.yang`;
      const rail = {
        name: 'rail',
        revision: '',
        schema: schemaUrl,
        namespace: 'urn:rail',
        'conformance-type': 'implement',
      };
      const { text } = await send('GET', `${DATA}/ietf-yang-library:modules-state`);
      if (encoding === 'xml') expect(squeeze(text)).toContain(xmlOf({ module: rail }));
      else expect(JSON.parse(text)['ietf-yang-library:modules-state'].module).toContainEqual(rail);
      const module = schema.allModules.map(({ name, revision = '' }) => ({ name, revision }));
      await expectGet(`${DATA}?fields=ietf-yang-library:modules-state/module(name;revision)`, {
        'ietf-restconf:data': { 'ietf-yang-library:modules-state': { module } },
      });
    });

    it('B.1.3 gives the capabilities', async () => {
      const { text } = await (await open()).send('GET', `${DATA}/ietf-restconf-monitoring:restconf-state/capabilities`);
      const names = [
        'defaults:1.0?basic-mode=explicit',
        'with-defaults:1.0',
        'depth:1.0',
        'fields:1.0',
        'yang-patch:1.0',
      ];
      expect(text.match(/(?<=urn:ietf:params:restconf:capability:)[^"<]+/g)).toEqual(expect.arrayContaining(names));
    });

    it('B.2.1 creates resources', async () => {
      const { send } = await open();
      const depot = `${RAIL}/fleet/depot=West%20End`;
      expect(await send('POST', `${RAIL}/fleet`, { 'rail:depot': [{ name: 'West End' }] })).toMatchObject({
        status: 201,
        headers: { location: ORIGIN + depot, ...validators },
      });
      expect(await send('POST', depot, { 'rail:train': [{ name: 'Early Bird', year: 1999 }] })).toMatchObject({
        status: 201,
        headers: { location: `${ORIGIN}${depot}/train=Early%20Bird`, ...validators },
      });
    });

    it('B.2.2 detects a change', async () => {
      const { site, send } = await open();
      const since = { 'if-unmodified-since': (await send('GET', `${TRAIN}/year`)).headers['last-modified'] };
      await site.clock.advance(1000);
      const { status, headers } = await send('PATCH', `${TRAIN}/year`, { 'rail:year': 2012 }, since);
      expect([status, await send('PATCH', `${TRAIN}/year`, { 'rail:year': 2013 }, since)]).toMatchObject([
        204,
        { status: 412, headers },
      ]);
    });

    it('B.2.3 edits the datastore, and B.2.4 replaces it', async () => {
      const { send, expectGet } = await open();
      const lark = { name: 'Lark', year: 1988 };
      const rail = { 'rail:rail': { fleet: fleetOf(lark) } };
      expect(
        (await send('PATCH', DATA, { 'ietf-restconf:data': { 'power:grid': { on: true }, ...rail } })).status,
      ).toBe(204);
      await expectGet(`${DATA}/power:grid`, { 'power:grid': { on: true } });
      await expectGet(RAIL, { 'rail:rail': { ...START, fleet: fleetOf(OWL, lark) } });
      expect((await send('PUT', DATA, { 'ietf-restconf:data': rail })).status).toBe(204);
      await expectGet(`${DATA}?fields=rail:rail;power:grid`, { 'ietf-restconf:data': rail });
    });

    it('B.2.5 edits a data resource', async () => {
      const { send, expectGet } = await open();
      const lark = { name: 'Lark', year: 1990 };
      expect((await send('PATCH', DEPOT, { 'rail:depot': fleetOf(lark).depot })).status).toBe(204);
      await expectGet(DEPOT, { 'rail:depot': fleetOf(OWL, lark).depot });
    });

    it('B.3.1 selects by content', async () => {
      const { site, send, expectGet } = await open();
      const target = `${TRAIN.slice(DATA.length)}/trips`;
      await site.rpc('yangway:update-state', { target, operation: 'replace', value: { 'rail:trips': 42 } });
      const { name, year, car } = OWL;
      await expectGet(`${RAIL}/fleet?content=all`, { 'rail:fleet': fleetOf({ name, year, trips: 42, car }) });
      await expectGet(`${RAIL}/fleet?content=config`, { 'rail:fleet': fleetOf(OWL) });
      await expectGet(`${RAIL}/fleet?content=nonconfig`, { 'rail:fleet': fleetOf({ name, trips: 42 }) });
      expect((await send('GET', `${RAIL}/fleet?content=config`)).headers).toMatchObject(validators);
    });

    it('B.3.2 cuts by depth, where a list stays an array', async () => {
      const { expectGet } = await open();
      await expectGet(`${RAIL}?depth=unbounded`, { 'rail:rail': START });
      await expectGet(`${RAIL}?depth=1`, { 'rail:rail': {} });
      await expectGet(`${RAIL}?depth=3`, {
        'rail:rail': { fleet: { depot: [{}] }, line: [{ name: 'Coast', stop: [{}, {}, {}] }], signal: { gap: '0.5' } },
      });
    });

    it('B.3.4 inserts first, and B.3.5 at a point', async () => {
      const { send, expectGet } = await open();
      const point = encodeURIComponent('/rail:rail/line=Coast/stop=7');
      for (const [index, query] of [
        [7, 'insert=first'],
        [8, `insert=after&point=${point}`],
      ]) {
        expect(await send('POST', `${LINE}?${query}`, { 'rail:stop': [{ index }] })).toMatchObject({
          status: 201,
          headers: { location: `${ORIGIN}${LINE}/stop=${index}`, ...validators },
        });
      }
      await expectGet(LINE, { 'rail:line': [{ ...COAST, stop: [{ index: 7 }, { index: 8 }, ...COAST.stop] }] });
    });

    it('B.3.9 reports defaults when asked', async () => {
      const { expectGet } = await open();
      const { name, year, car } = OWL;
      await expectGet(TRAIN, { 'rail:train': [OWL] });
      await expectGet(`${TRAIN}?with-defaults=report-all`, { 'rail:train': [{ name, year, gauge: 1435, car }] });
    });
  });

  describe('RFC 8072', () => {
    const statusOf = (id, outcome) => ({ 'ietf-yang-patch:yang-patch-status': { 'patch-id': id, ...outcome } });
    const lineOf = (...indexes) => ({ 'rail:line': [{ ...COAST, stop: indexes.map((index) => ({ index })) }] });
    const addCar = (name) => ({
      operation: 'create',
      target: `/car=${encodeURIComponent(name)}`,
      // The RFC's JSON leaves the module out here.
      value: { [encoding === 'json' ? 'car' : 'rail:car']: [{ name, seats: 50 }] },
    });

    function expectOk(reply, id) {
      expectReply(reply, 200, statusOf(id, { ok: [null] }));
      expect(reply.headers).toMatchObject(validators);
    }

    it('A.1.1 stops at a resource that exists', async () => {
      const { patch, expectGet } = await open();
      const reply = await patch(TRAIN, 'add', addCar('First Class'), addCar('Diner'), addCar('Sleeper'));
      const steps = "rail/fleet/depot[name='North Yard']/train[name='Night Owl']/car[name='First Class']";
      const error = {
        'error-type': 'application',
        'error-tag': 'data-exists',
        'error-path': encoding === 'json' ? `/rail:${steps}` : `/${steps}`.replace(/[/[]/g, '$&rail:'),
        'error-message': 'This data exists already.',
      };
      const text = reply.text.replace('<error-path xmlns:rail="urn:rail">', '<error-path>');
      const edit = [{ 'edit-id': 'edit1', errors: { error: [error] } }];
      expectReply({ ...reply, text }, 409, statusOf('add', { 'edit-status': { edit } }));
      await expectGet(TRAIN, { 'rail:train': [OWL] });
    });

    it('A.1.2 adds resources', async () => {
      const { patch, expectGet } = await open();
      expectOk(await patch(TRAIN, 'add', addCar('Diner'), addCar('Quiet Car')), 'add');
      const car = [...OWL.car, { name: 'Diner', seats: 50 }, { name: 'Quiet Car', seats: 50 }];
      await expectGet(TRAIN, { 'rail:train': [{ ...OWL, car }] });
    });

    it('A.1.3 inserts an entry, and A.1.4 moves one', async () => {
      const { patch, expectGet } = await open();
      const value = { 'rail:stop': [{ index: 6 }] };
      expectOk(
        await patch(LINE, 'i', { operation: 'insert', target: '/stop=6', point: '/stop=5', where: 'after', value }),
        'i',
      );
      expectOk(await patch(LINE, 'm', { operation: 'move', target: '/stop=1', point: '/stop=3', where: 'after' }), 'm');
      await expectGet(LINE, lineOf(3, 1, 5, 6));
    });

    it('A.1.5 edits three modules at once', async () => {
      const { patch, expectGet } = await open();
      const edits = [
        { operation: 'create', target: '/staff:count', value: { 'staff:count': 42 } },
        { operation: 'merge', target: '/power:grid', value: { 'power:grid': { on: false } } },
        { operation: 'replace', target: '/rail:rail/line=Coast', value: lineOf(2) },
      ];
      expectOk(await patch(DATA, 'three', ...edits), 'three');
      for (const { target, value } of edits) await expectGet(DATA + target, value);
    });
  });
});
