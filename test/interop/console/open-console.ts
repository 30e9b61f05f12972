import { readFileSync } from 'node:fs';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { createClient } from '../../../src/client/node/index.js';
import { newFolder } from '../../support/new-folder.js';
import { PASSWORD, PROJECT, serve } from '../../support/program.js';

export const NETWORK = '/example-network:network';
export const ETH0 = `${NETWORK}/interface=eth0`;
export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 30 });
export const press = (page, name) => page.getByRole('button', { name, exact: true }).last().click();
export const follow = (page, name) => page.getByRole('link', { name, exact: true }).last().click();
export const field = (page, name) => page.getByLabel(name, { exact: true });
export const rowsOf = (page, name) => page.getByRole('table', { name }).locator('tbody tr');

export async function logIn(page, user = 'admin', password = PASSWORD) {
  await field(page, 'User').fill(user);
  await field(page, 'Password').fill(password);
  await press(page, 'Log in');
}

/** Starts Chromium for a file's tests. The result gives a test a gateway and a browser profile of its own. */
export function withChromium() {
  let browser: Browser;
  beforeAll(async () => {
    const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
    browser = await chromium.launch({ executablePath: '/usr/bin/chromium', args });
  });
  afterAll(() => browser.close());

  /** `errors` has what the browser's console shows. The test must take out those that it provokes. */
  async function browse(url) {
    const context = await browser.newContext({
      ignoreHTTPSErrors: true,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(20_000);
    const errors = [];
    context.on('weberror', (error) => errors.push(error.error().stack));
    context.on('console', (message) => errors.push(`${message.text()} ${message.location().url}`));
    onTestFinished(async () => {
      await context.close();
      expect(errors).toEqual([]);
    });
    async function openTab(hash = '') {
      const page = await context.newPage();
      await page.goto(`${url}/#${hash}`);
      return page;
    }
    /** The browser reports each refused request. */
    async function expectRefusals(...statuses) {
      await eventually(() => errors.map((text) => Number(/status of (\d+)/.exec(text)?.[1]) || text)).toEqual(statuses);
      errors.length = 0;
    }
    return { errors, openTab, expectRefusals };
  }

  async function openConsole(hash) {
    const folder = newFolder();
    const modules = ['--yang', `${PROJECT}examples/network`, '--yang', `${import.meta.dirname}/lab.yang`];
    const server = await serve(folder, modules);
    const { url, caFile } = server;
    const client = createClient({ url, user: 'admin', password: PASSWORD, ca: readFileSync(caFile) });
    await client.put(NETWORK, JSON.parse(readFileSync(`${PROJECT}examples/network/network.json`, 'utf8')));
    const browsing = await browse(url);
    const page = await browsing.openTab(hash);
    await logIn(page);
    await page.getByRole('banner').getByText('Live').waitFor();
    const serveAgain = () => serve(folder, [...modules, '--listen', new URL(url).host]);
    const running = async (path) => Object.values((await client.get(path, { datastore: 'running' })).data)[0];
    return { ...browsing, page, client, server, serveAgain, running };
  }
  return { browse, openConsole };
}
