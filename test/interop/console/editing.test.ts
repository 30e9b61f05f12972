import { expect, test } from 'vitest';
import { path } from '../../../src/client/path.js';
import { PASSWORD, succeed } from '../../support/program.js';
import { ETH0, eventually, field, follow, NETWORK, press, rowsOf, withChromium } from './open-console.js';

const { openConsole } = withChromium();
const MARKUP = `<img src=x onerror="console.error('ran')"> & <b>'$(id)' \`id\` !1</b>`;

async function commit(page) {
  await press(page, 'Review changes');
  await press(page, 'Commit');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

const diffOf = async (page) => {
  const lines = page.getByRole('dialog').locator('ins, del');
  await lines.first().waitFor();
  return lines.allTextContents();
};

test('an edit shows its diff, arrives live in a second tab, and its markup stays text', async () => {
  const { page, client, openTab, running } = await openConsole(`/data?path=${ETH0}`);
  const tabs = await Promise.all([`/data?path=${ETH0}`, `/watch?path=${ETH0}/description`, '/history'].map(openTab));
  for (const tab of tabs) await tab.getByText('Uplink').first().waitFor();

  await follow(page, 'Edit');
  await field(page, 'description').fill(MARKUP);
  await press(page, 'Review changes');
  expect(await diffOf(page)).toEqual(['− Uplink', `+ ${MARKUP}`]);
  expect(await running(`${ETH0}/description`)).toBe('Uplink');
  await press(page, 'Commit');
  for (const tab of [page, ...tabs]) await tab.locator('td, .commit').getByText(MARKUP).first().waitFor();
  expect(await running(`${ETH0}/description`)).toBe(MARKUP);

  await client.put('/lab:lab', { 'lab:lab': { bench: [{ room: 1, name: MARKUP }] } });
  await page.getByRole('treeitem', { name: 'lab' }).click();
  await page.getByText('<img src=x onerror=alert(1)> in a module').waitFor();
  for (const tab of [page, ...tabs]) expect(await tab.locator('main :is(img, b)').count()).toBe(0);
});

test('an error shows at its field, and a conflict overwrites nothing and keeps what was typed', async () => {
  const { page, client, running, expectRefusals } = await openConsole(`/edit?path=${ETH0}`);
  await field(page, 'mtu').fill('20');
  await press(page, 'Review changes');
  await page
    .locator('.field', { has: field(page, 'mtu') })
    .getByText('outside the range 68..9216')
    .waitFor();
  await eventually(() => page.locator(':focus').getAttribute('id')).toBe('/mtu');

  await field(page, 'mtu').fill('2000');
  await press(page, 'Review changes');
  await diffOf(page);
  await client.put(`${ETH0}/description`, { description: 'Theirs' });
  await press(page, 'Commit');
  await press(page, 'Load theirs, keep my changes');
  await eventually(() => field(page, 'description').inputValue()).toBe('Theirs');
  expect((await running(ETH0))[0]).not.toHaveProperty('mtu');
  await commit(page);
  expect(await running(ETH0)).toMatchObject([{ description: 'Theirs', mtu: 2000 }]);
  await expectRefusals(400, 412);
});

test('a form creates, changes and deletes an entry with every kind of node, whatever its keys', async () => {
  const { page, client, running, expectRefusals } = await openConsole('/edit?path=/lab:lab/bench');
  const name = `a/b, 100% "c" 'd'&e+#?`;
  const bench = path`/lab:lab/bench=${7},${name}`;
  const faultAt = (label) =>
    page
      .locator('.field', { has: field(page, label) })
      .getByRole('alert')
      .textContent();
  await field(page, 'room').fill('7');
  await press(page, 'Review changes');
  expect(await page.locator(':focus:invalid').getAttribute('id')).toBe('/name');
  await field(page, 'name').fill('first');
  await field(page, 'booked').check();
  await field(page, 'limit').fill('5');
  for (const [index, step] of ['one', 'two/2', 'three'].entries()) {
    await press(page, 'Add to step');
    await field(page, `step ${index + 1}`).fill(step);
  }
  await field(page, 'power').selectOption('battery');
  await field(page, 'maker').fill('Volta');
  await press(page, 'Review changes');
  expect(await faultAt('cells')).toContain('mandatory');
  await field(page, 'cells').fill('4');
  await field(page, 'fan').check();
  await field(page, 'speed').fill('101');
  await press(page, 'Review changes');
  expect(await faultAt('speed')).toContain('too fast');
  expect(await page.getByRole('alert').count()).toBe(1);
  await field(page, 'speed').fill('');
  await field(page, 'name').fill(name);
  await commit(page);
  await expectRefusals(400, 412);
  const created = { room: 7, name, booked: [null], limit: 5, step: ['one', 'two/2', 'three'] };
  expect(await running(bench)).toEqual([{ ...created, cells: 4, maker: 'Volta', fan: {} }]);

  await client.create(bench, { 'lab:probe': [{ id: 1 }] });
  await follow(page, name);
  await follow(page, 'Edit');
  await field(page, 'booked').uncheck();
  await field(page, 'limit').fill('none');
  await field(page, 'step 2').fill('three');
  await field(page, 'step 3').fill('two/2');
  await field(page, 'power').selectOption('volts');
  await field(page, 'volts').fill('1.5');
  await field(page, 'fan').uncheck();
  await commit(page);
  const step = ['one', 'three', 'two/2'];
  expect(await running(bench)).toEqual([{ room: 7, name, limit: 'none', step, volts: '1.5', probe: [{ id: 1 }] }]);

  await follow(page, 'Watch');
  await rowsOf(page, 'Events').getByText('volts=1.5').waitFor();
  await page.goBack();
  await client.put(path`/lab:lab/bench=8,other`, { 'lab:bench': [{ room: 8, name: 'other' }] });
  await press(page, 'Delete');
  expect(await diffOf(page)).toContain('− volts: 1.5');
  await press(page, 'Delete');
  await eventually(() => rowsOf(page, 'Entries').allTextContents()).toEqual(['8other']);
});

test('a copied curl line does what the console would do, and holds no secret', async () => {
  const { page, server, running } = await openConsole(`/edit?path=${ETH0}`);
  async function copy() {
    await press(page, 'Copy as curl');
    await press(page, 'Close');
    return page.evaluate(() => navigator.clipboard.readText());
  }
  // The password is given in place of the prompt, and a stream is left after its first event.
  const curl = `curl() { command curl "$@" -u admin:${PASSWORD} --cacert ${server.caFile} --max-time 2 || test $? = 28; }`;
  const paste = (line) => succeed(['sh', '-c', `${curl}\n${line}`]);

  await field(page, 'description').fill(MARKUP);
  await press(page, 'Review changes');
  const edit = await copy();
  await paste(edit);
  expect(await running(`${ETH0}/description`)).toBe(MARKUP);
  expect(await paste(edit)).toContain('If-Match');

  await page.goto(`${server.url}/#/watch?path=${ETH0}/description`);
  await rowsOf(page, 'Events').waitFor();
  expect(await paste(await copy())).toMatch(/^data: .*push-update.*onerror/m);
  await page.goto(`${server.url}/#/data?path=${NETWORK}/route`);
  await rowsOf(page, 'Entries').first().waitFor();
  expect(JSON.parse(await paste(await copy()))['example-network:route']).toMatchObject(
    await running(`${NETWORK}/route`),
  );

  await follow(page, 'Devices');
  await follow(page, 'Add a device');
  await field(page, 'name').fill('r1');
  await field(page, 'protocol').selectOption('netconf');
  await field(page, 'host').fill('127.0.0.1');
  // The gateway's own port, which speaks no SSH.
  await field(page, 'port').fill(new URL(server.url).port);
  await field(page, 'username').fill('ops');
  await field(page, 'credential').selectOption('password');
  await field(page, 'password').fill('hunter2');
  await press(page, 'Review changes');
  expect(await diffOf(page)).toContain('+ netconf/username: ops');
  expect(await copy()).toContain('"password":"SECRET"');
  expect(await page.locator('body').innerText()).not.toContain('hunter2');
  await press(page, 'Commit');
  const row = rowsOf(page, 'Devices').filter({ hasText: 'unreachable' });
  expect(await row.textContent()).not.toContain('has no password');

  await page.goto(`${server.url}/#/edit?path=/yangway:devices/device=r1`);
  await field(page, 'call-home').selectOption('true');
  await press(page, 'Review changes');
  await page.getByRole('dialog').getByText("drops a device's stored password").waitFor();
});

test('pasted lines join the text at the caret, and a commit that has been sent cannot be cancelled', async () => {
  const { page, running } = await openConsole(`/edit?path=${ETH0}`);
  await page.evaluate(() => navigator.clipboard.writeText('a\nb'));
  await field(page, 'description').press('End');
  await page.keyboard.press('Control+V');
  await page.locator('textarea:focus').waitFor();
  for (const key of ['ArrowLeft', 'Backspace', '-']) await page.keyboard.press(key);
  await press(page, 'Review changes');
  expect(await diffOf(page)).toEqual(['− Uplink', '+ Uplinka-b']);

  const held = [];
  await page.route(`**${ETH0}`, (route) => held.push(route));
  await press(page, 'Commit');
  await eventually(() => held).toHaveLength(1);
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Cancel', disabled: true }).click({ force: true });
  await held[0].continue();
  await rowsOf(page, 'Members').getByText('Uplinka-b').waitFor();
  expect(await running(`${ETH0}/description`)).toBe('Uplinka-b');
});

test('the history shows each commit, and rolls back after showing what that would do', async () => {
  const { page, client, running } = await openConsole('/history');
  await client.patch(ETH0, [{ operation: 'merge', target: '/mtu', value: { mtu: 4000 } }], { comment: 'Jumbo' });
  const newest = page.getByRole('article').first();
  await eventually(() => newest.textContent()).toMatch(/by admin.*Jumbo.*interface=eth0\/mtu\+ 4000/);
  await page.getByRole('button', { name: 'Roll back to here' }).first().click();
  expect(await diffOf(page)).toEqual(['− 4000']);
  await press(page, 'Roll back');
  await eventually(() => newest.textContent()).toMatch(/delete.*interface=eth0\/mtu/);
  expect((await running(ETH0))[0]).not.toHaveProperty('mtu');
});
