import { expect, test } from 'vitest';
import { newFolder } from '../../support/new-folder.js';
import { start, YANGWAY } from '../../support/program.js';
import { ETH0, eventually, field, follow, logIn, NETWORK, press, rowsOf, withChromium } from './open-console.js';

const { openConsole, browse } = withChromium();
const namesOf = (page) => rowsOf(page, 'Entries').locator('td:first-child').allTextContents();

test('a long list is paged, sorted and searched, and a node is found by its name', async () => {
  const { page, client } = await openConsole(`/data?path=${NETWORK}/interface`);
  const ports = Array.from({ length: 997 }, (_, index) => ({ name: `p${index}`, mtu: 8000 - index }));
  await client.merge(NETWORK, { 'example-network:network': { interface: ports } });
  await page.getByText('1–25 of 1,000').waitFor();
  await press(page, 'Next');
  await page.getByText('26–50 of 1,000').waitFor();
  expect((await namesOf(page))[0]).toBe('p22');
  await press(page, 'mtu');
  await eventually(async () => (await namesOf(page)).slice(0, 3)).toEqual(['eth0', 'eth2', 'p996']);
  await field(page, 'Search the entries').fill('Office');
  await eventually(() => namesOf(page)).toEqual(['eth1']);
  await field(page, 'Search the entries').fill(`it's "absent"`);
  await page.getByText('No entries').waitFor();

  await field(page, 'Search the models').fill('next-hop');
  await page.getByRole('link', { name: 'next-hop' }).click();
  await rowsOf(page, 'Entries').getByRole('link').first().click();
  expect(await page.locator('tr[aria-current] th').textContent()).toBe('next-hop');
});

test('the keyboard alone opens the tree and makes an edit', async () => {
  const { page, running } = await openConsole('');
  const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.textContent.trim());
  async function pressUntil(key, name) {
    for (let count = 0; (await focused()) !== name; count += 1) {
      expect(count, `${key} never reaches ${name}`).toBeLessThan(40);
      await page.keyboard.press(key);
    }
  }
  await page.getByRole('treeitem').first().waitFor();
  await pressUntil('Tab', 'network');
  for (const child of ['interface', 'eth0']) {
    await page.keyboard.press('ArrowRight');
    await page.getByRole('treeitem', { name: child }).waitFor();
    await pressUntil('ArrowDown', child);
  }
  await page.keyboard.press('Enter');
  await page.getByText('Uplink').waitFor();
  await pressUntil('Tab', 'Edit');
  await page.keyboard.press('Enter');
  await field(page, 'mtu').waitFor();
  await pressUntil('Tab', '/mtu');
  await page.keyboard.type('1400\n');
  await page.getByText('+ 1400').waitFor();
  await page.keyboard.press('Escape');
  await eventually(focused).toBe('/mtu');
  await page.keyboard.press('Enter');
  await page.getByText('+ 1400').waitFor();
  await pressUntil('Tab', 'Commit');
  await page.keyboard.press('Enter');
  await eventually(async () => (await running(ETH0))[0].mtu).toBe(1400);
});

test('a wrong password, a lacking right and a wrong path each say so, and a logout ends the login', async () => {
  const { page, client, server, expectRefusals } = await openConsole('');
  await client.put('/yangway:users/user=ada', { 'yangway:user': [{ name: 'ada', password: 'a long phrase' }] });
  await press(page, 'Log out admin');
  await logIn(page, 'ada', 'wrong');
  await page.getByRole('alert').getByText('password is wrong').waitFor();
  await logIn(page, 'ada', 'a long phrase');
  await follow(page, 'Devices');
  await page.getByText('No devices').waitFor();
  await page.goto(`${server.url}/#/edit?path=${ETH0}`);
  await field(page, 'mtu').fill('1400');
  await press(page, 'Review changes');
  await page
    .getByRole('alert')
    .getByText(/may not/)
    .waitFor();
  await page.goto(`${server.url}/#/data?path=/example-network:netwrk`);
  await page.getByRole('alert').getByText('netwrk').first().waitFor();
  await page.goto(`${server.url}/#/data?path=${NETWORK}/interface=100%`);
  await page.getByRole('alert').getByText('malformed').waitFor();
  await expectRefusals(401, 403, 400);
});

test('the demo leads to the console, with live data from its SNMP switch, and every view fits a phone', async () => {
  const demo = start([...YANGWAY, 'demo', '--listen', '127.0.0.1:0'], { cwd: newFolder() });
  const [, url, password] = await demo.waitFor(/Console +(\S+)\/\n.*Password +(\S+)\n/s);
  const page = await (await browse(url)).openTab('/devices');
  await page.setViewportSize({ width: 360, height: 700 });
  await logIn(page, 'admin', password);
  await rowsOf(page, 'Devices').getByText('connected').waitFor();
  const port = 'device=switch&path=/IF-MIB:IF-MIB/ifTable/ifEntry';
  const views = [
    ['/data', 'About the server'],
    [`/data?${port}`, 'Simulated port 4'],
    [`/data?${port}=1`, 'ethernetCsmacd'],
    [`/edit?${port}=1`, 'ifAlias'],
    [`/watch?${port}`, 'per second'],
    ['/events', 'Replay'],
    ['/subscriptions', 'active'],
    ['/history', 'Roll back to here'],
    ['/devices', 'connected'],
  ];
  for (const [hash, text] of views) {
    await page.goto(`${url}/#${hash}`);
    await page.locator('main').getByText(text).first().waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), hash).toBe(360);
  }
  await page.close();
});
