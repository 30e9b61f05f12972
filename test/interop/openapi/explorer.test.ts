import { writeFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { createGateway } from '../../../src/index.js';
import { newFolder } from '../../support/new-folder.js';
import { PROJECT } from '../../support/program.js';

const PASSWORD = 'a pässword: for tests';
const MARKUP = '<img src=x onerror=alert(1)> ![a](https://outside.test/a.png) <b>bold</b>';
const NOTES = `module notes { namespace "urn:notes"; prefix n;
  container notes { list note { description "${MARKUP}"; key name; leaf name { type string; } leaf text { type string; } } }
}`;
const NOTE = '/restconf/data/notes:notes/note={name}';

/** A gateway with the device "hall", and a page that has just logged in at `place`. */
async function openExplorer(place) {
  const folder = newFolder();
  writeFileSync(`${folder}/notes.yang`, NOTES);
  const lamps = { 'example-lamps:lamps': { lamp: [{ name: 'desk', brightness: 40 }] } };
  const gateway = await createGateway({
    listen: '127.0.0.1:0',
    yang: [`${folder}/notes.yang`],
    dataDir: `${folder}/data`,
    certs: `${folder}/certs`,
    adminPassword: PASSWORD,
    logLevel: 'error',
    devices: { hall: { yang: [`${PROJECT}examples/library/example-lamps.yang`], adapter: { read: () => lamps } } },
  });
  onTestFinished(() => gateway.close());
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = await chromium.launch({ executablePath: '/usr/bin/chromium', args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  const complaints = [];
  page.on('console', (message) => complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('request', (request) => /^(?:data:|https:\/\/127\.)/.test(request.url()) || complaints.push(request.url()));

  async function logIn() {
    await page.getByLabel('User').fill('admin');
    await page.getByLabel('Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
  }

  async function open(method) {
    const block = page.locator(`.opblock-${method}`);
    await block.locator('.opblock-summary-control').click();
    await block.locator('.execute').waitFor();
    return block;
  }

  async function execute(block) {
    await block.locator('.execute').click();
    const reply = block.locator('.live-responses-table tbody');
    const status = await reply.locator('.response-col_status').innerText();
    return [status, await reply.locator('pre').first().innerText()];
  }

  await page.goto(`${gateway.url}${place}`);
  await logIn();
  return { url: gateway.url, page, complaints, logIn, open, execute };
}

test('a visitor logs in, finds a path, writes, reads and hears of it, with no word in the console', async () => {
  const { url, page, complaints, open, execute } = await openExplorer('/explorer/');
  await page.getByLabel('Module').selectOption('notes');
  await page.getByLabel('Find a path').fill('note=');
  await page.getByTitle(NOTE).click();
  expect(page.url()).toBe(`${url}/explorer/?module=notes#${NOTE}`);

  const put = await open('put');
  const note = { 'notes:note': [{ name: 'a/b, c', text: MARKUP }] };
  await put.getByPlaceholder('name', { exact: true }).fill('a/b, c');
  await put.locator('textarea').fill(JSON.stringify(note));
  expect((await execute(put))[0]).toBe('201');
  expect(await put.locator('.curl').innerText()).toContain("curl -u 'admin' -X 'PUT'");

  const get = await open('get');
  await get.getByPlaceholder('name', { exact: true }).fill('a/b, c');
  const [status, text] = await execute(get);
  expect([status, JSON.parse(text)]).toEqual(['200', note]);
  expect(await get.locator('.opblock-description').innerText()).toBe(MARKUP);
  expect(await page.locator('.path :is(img, b)').count()).toBe(0);

  await page.getByLabel('Find a path').fill('streams');
  await page.getByTitle('/restconf/streams/{stream}/{encoding}').click();
  const stream = await open('get');
  await stream.getByPlaceholder('start-time').fill('2000-01-01T00:00:00Z');
  expect(await execute(stream)).toEqual([
    '200',
    expect.stringMatching(/stopped after 5 seconds.*netconf-config-change/s),
  ]);

  const licences = await page.evaluate(async () => (await fetch('/licenses.txt')).text());
  expect(licences).toMatch(/swagger-ui-dist - \S+ \(Apache-2\.0\)/);
  expect(complaints).toEqual([]);
});

test("a link leads through the login to a device's path, and what goes wrong is said", async () => {
  const lamp = '/restconf/data/example-lamps:lamps/lamp';
  const { url, page, complaints, logIn, open, execute } = await openExplorer(`/explorer?device=hall#${lamp}`);
  const get = await open('get');
  const [status, text] = await execute(get);
  expect([status, JSON.parse(text)]).toEqual(['200', { 'example-lamps:lamp': [{ name: 'desk', brightness: 40 }] }]);
  expect(complaints).toEqual([]);

  await get.getByPlaceholder('where').fill('brightness > 5');
  await page.context().clearCookies();
  await get.locator('.execute').click();
  expect(await page.getByRole('alert').innerText()).toBe('Your login has ended.');
  await logIn();
  await get.waitFor();
  expect(await get.getByPlaceholder('where').inputValue()).toBe('brightness > 5');

  await page.getByLabel('Depth').selectOption('1');
  await page.getByText('This document stops at a depth of 1.').waitFor();
  await page.goBack();
  await page.getByRole('heading', { name: lamp }).waitFor();

  const netconf = { host: '127.0.0.1', username: 'u', password: 'p', 'call-home': true };
  const device = { 'yangway:device': [{ name: 'attic', netconf }] };
  const request = { method: 'PUT', headers: { 'content-type': 'application/json' }, body: JSON.stringify(device) };
  await page.evaluate((init) => fetch('/restconf/data/yangway:devices/device=attic', init), request);
  await page.goto(`${url}/explorer/`);
  await page.getByLabel('Server').selectOption('attic');
  expect(await page.getByRole('alert').innerText()).toContain('"attic"');
  expect(complaints).toEqual([expect.stringContaining('401'), expect.stringContaining('503')]);
});
