import { expect, test } from 'vitest';
import { parseSteps } from '../../src/client/parse-steps.js';
import { readNode } from '../../src/console/gateway/read-node.js';
import { isWholeList } from '../../src/console/model/place.js';
import { fieldAtFault } from '../../src/console/views/editing/field-at-fault.js';
import { fieldsOf } from '../../src/console/views/editing/fields-of.js';
import { isConflict, save } from '../../src/console/views/editing/save.js';
import { clientAt } from '../client/site-client.js';
import { gatewaySchemaOf } from '../support/lab.js';
import { openSite } from '../support/site.js';

const schema = gatewaySchemaOf(`module m {
  yang-version 1.1; namespace "urn:m"; prefix m;
  container top {
    list port {
      key name;
      leaf name { type string; }
      container ip { presence "on"; list address { key id; leaf id { type uint8; } } }
    }
  }
  container system {
    leaf contact { type string; }
    leaf location { type string; }
    container dns { leaf-list port { type uint8; } }
  }
}`);
const PORT = '/m:top/port=a';

/** `open` reads a node as its form does. */
async function openForms() {
  const site = await openSite({ schema, start: { 'm:top': { port: [{ name: 'a' }] } } });
  const client = clientAt(site);
  async function open(path) {
    let node = (await site.get('/schema.json?depth=6')).json;
    const place = parseSteps(path).map(({ name, keys }) => {
      node = node.children.find((child) => child.name === name);
      return { node, keys };
    });
    const step = place.at(-1);
    const reading = isWholeList(step) ? {} : await readNode(client, path, { datastore: 'running' });
    const subject = { place, step, reading };
    const send = (members) => save(client, subject, { removals: [], members });
    return {
      send,
      isInConflict: (members) => send(members).catch((error) => isConflict(error, subject)),
      faultOf: (members) => send(members).catch((error) => fieldAtFault(error, place, fieldsOf(node))?.id),
    };
  }
  const stored = async (path) => (await readNode(client, path, { datastore: 'running' })).members;
  return { client, open, stored };
}

test('an entry comes with the presence container above it, and never replaces another', async () => {
  const { open, stored } = await openForms();
  const form = await open(`${PORT}/ip/address`);
  await form.send({ id: 1 });
  expect(await stored(PORT)).toEqual({ name: 'a', ip: { address: [{ id: 1 }] } });
  await expect(form.send({ id: 1 })).rejects.toMatchObject({ tag: 'data-exists' });
});

test('an entry that has been deleted is not brought back by what is added below it', async () => {
  const { client, open, stored } = await openForms();
  const form = await open(`${PORT}/ip/address`);
  await client.delete(PORT);
  await expect(form.send({ id: 1 })).rejects.toMatchObject({ status: 404 });
  expect(await stored(PORT)).toBeUndefined();
});

test('a container that looked empty is written to, and keeps what the form did not see', async () => {
  const { client, open, stored } = await openForms();
  const form = await open('/m:system');
  await form.send({});
  await client.put('/m:system/location', { location: 'unseen' });
  expect(await form.isInConflict({ location: 'mine' })).toBe(true);
  await form.send({ contact: 'me', dns: { port: [1, 2] } });
  expect(await stored('/m:system')).toEqual({ contact: 'me', location: 'unseen', dns: { port: [1, 2] } });
});

test('a node that another writer has changed, deleted or created is a conflict', async () => {
  const { client, open } = await openForms();
  const [port, ip] = [await open(PORT), await open(`${PORT}/ip`)];
  await client.put(`${PORT}/ip`, { ip: {} });
  expect([await port.isInConflict({}), await ip.isInConflict({})]).toEqual([true, true]);
  await client.delete(PORT);
  expect(await port.isInConflict({})).toBe(true);
});

test('a wrong key, or a wrong entry of a new leaf-list, is the fault of its field', async () => {
  const { open } = await openForms();
  expect(await (await open(`${PORT}/ip/address`)).faultOf({ id: 999 })).toBe('/id');
  expect(await (await open('/m:system/dns')).faultOf({ port: [999] })).toBe('/port');
});
