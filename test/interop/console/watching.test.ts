import { expect, test } from 'vitest';
import { startNetconfDevice } from '../../support/netconf-device.js';
import { ETH0, eventually, field, follow, logIn, press, rowsOf, withChromium } from './open-console.js';

const { openConsole } = withChromium();
const publish = (client, texts) =>
  client.invoke('yangway:publish', {
    event: texts.map((text) => ({ content: { 'example-network:alarm': { severity: 'major', text } } })),
  });
const alarmsOf = async (page) =>
  (await rowsOf(page, 'Events').allTextContents()).flatMap((row) => /text=(\S+)/.exec(row)?.[1] ?? []);

test('a 64-bit counter is charted as its rate', async () => {
  const { page, client } = await openConsole(`/watch?path=${ETH0}`);
  await field(page, 'Updates').selectOption('On change');
  const count = async (octets) => {
    const value = { 'example-network:counters': { 'in-octets': 2n ** 63n + octets } };
    await client.invoke('yangway:update-state', { target: `${ETH0}/counters`, operation: 'merge', value });
    const row = rowsOf(page, 'Events').filter({ hasText: String(value['example-network:counters']['in-octets']) });
    return Date.parse(await row.locator('td').first().getAttribute('title'));
  };
  const start = await count(0n);
  await page.waitForTimeout(250);
  const end = await count(300n);
  const chart = page.getByRole('figure');
  expect(await chart.locator('figcaption').textContent()).toMatch(/counters\/in-octets +per second/);
  const rate = async () => Number((await chart.locator('.u-value').last().textContent()).replaceAll(',', ''));
  await eventually(rate).toBeCloseTo(300_000 / (end - start), 1);
  const hasLine = (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return new Uint32Array(data.buffer).includes(0xff98a014);
  };
  expect(await chart.locator('canvas').evaluate(hasLine)).toBe(true);
});

test('after a restart and a new login, a stream goes on with no gap, and a form has its text', async () => {
  const { page, client, server, serveAgain, openTab, errors, running } = await openConsole('/events');
  const form = await openTab(`/edit?path=${ETH0}`);
  await field(form, 'description').fill('Typed before');
  await page.locator('main').getByText('Live').waitFor();
  await publish(client, ['before']);
  await eventually(() => alarmsOf(page)).toEqual(['before']);
  expect(errors).toEqual([]);

  await server.stop('SIGKILL');
  await page.locator('main').getByText('Reconnecting').waitFor();
  await serveAgain();
  await publish(client, ['missed']);
  await page.getByText('Your login has ended').waitFor();
  await logIn(page);
  await publish(client, ['after']);
  await eventually(() => alarmsOf(page)).toEqual(['after', 'missed', 'before']);

  // One login serves all tabs.
  await form.getByRole('banner').getByText('Live').waitFor();
  await press(form, 'Review changes');
  await press(form, 'Commit');
  await eventually(() => running(`${ETH0}/description`)).toBe('Typed before');
  await page.context().close();
  // The browser itself reports each connection that was cut or refused, and each subscription that was lost.
  expect(errors.splice(0).filter((text) => !/net::ERR_| 404 .*\/restconf\/subscriptions\//.test(text))).toEqual([]);
});

test('while a device is away the view says so, and keeps its events though a read fails', async () => {
  const device = await startNetconfDevice();
  const { page, client, server, expectRefusals } = await openConsole('/devices');
  const { host, port, username, password } = device;
  await client.put('/yangway:devices/device=r1', {
    device: [{ name: 'r1', netconf: { host, port, username, password } }],
  });
  await page.goto(`${server.url}/#/events?device=r1`);
  await page.locator('main').getByText('Live').waitFor();
  device.notify('<alarm xmlns="urn:lab"><level>1</level><text>last</text></alarm>');
  await eventually(() => alarmsOf(page)).toEqual(['last']);

  await page.route('**/stream', (route) => route.fulfill({ status: 503 }), { times: 1 });
  device.password = 'another';
  device.cut();
  await page.getByRole('alert').getByText('503').waitFor();
  await eventually(() => page.getByRole('status').allTextContents()).toEqual(['Suspended', 'Suspended']);
  expect(await alarmsOf(page)).toEqual(['last']);
  await expectRefusals(503);
});

test('a flood is counted whole in a bounded table, and can be paused, filtered and replayed', async () => {
  const { page, client } = await openConsole('/events');
  await page.locator('main').getByText('Live').waitFor();
  const texts = Array.from({ length: 12_000 }, (_, index) => `n${index}x`);
  for (let at = 0; at < texts.length; at += 500) await publish(client, texts.slice(at, at + 500));
  await page.getByText('12,000 received, the last 10,000 kept').waitFor();
  expect(await alarmsOf(page)).toEqual(texts.slice(-50).reverse());

  await press(page, 'Pause');
  await publish(client, ['late']);
  await page.getByText('1 more since the pause').waitFor();
  expect((await alarmsOf(page))[0]).toBe('n11999x');
  await field(page, 'Filter the events').fill('ALARM n2000x');
  await eventually(() => alarmsOf(page)).toEqual(['n2000x']);
  await field(page, 'Filter the events').fill('late');
  await page.getByText('No event matches').waitFor();
  await press(page, 'Resume');
  await eventually(() => alarmsOf(page)).toEqual(['late']);

  await page.reload();
  await page.getByText('Waiting for the first event').waitFor();
  await field(page, 'Replay').selectOption('Last hour');
  await rowsOf(page, 'Events').getByText('replay-completed').waitFor();
  expect((await alarmsOf(page)).slice(0, 2)).toEqual(['late', 'n11999x']);
});

test('subscriptions are listed with their counters, can be killed, and end with the view that made them', async () => {
  const { page, client } = await openConsole('/events');
  await page.locator('main').getByText('Live').waitFor();
  await follow(page, 'Subscriptions');
  const rows = rowsOf(page, 'Subscriptions');
  await eventually(() => rows.count()).toBe(1);

  const filter = '/example-network:alarm';
  const { id } = await client.invoke('ietf-subscribed-notifications:establish-subscription', {
    stream: 'NETCONF',
    'stream-xpath-filter': filter,
  });
  await publish(client, ['unread']);
  const own = rows.filter({ hasText: 'netconf-config-change' });
  await eventually(async () => Number(await own.locator('[data-label=Excluded]').textContent())).toBeGreaterThan(0);
  await rows.getByText(filter).waitFor();
  await press(page, `Kill ${id}`);
  await press(page, 'Kill');
  await eventually(() => rows.count()).toBe(1);
});
