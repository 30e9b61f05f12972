import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createClient } from '../../src/client/node/index.js';
import { openGateway } from '../client/open-gateway.js';
import { START } from '../support/lab.js';
import { PASSWORD, YANGWAY } from '../support/program.js';

/** Runs `yangway WORDS` on a terminal of script(1), and types each answer once its cue is on the screen. */
async function onTerminal({ login, caFile }, words, ...answers) {
  const env = { PATH: process.env.PATH, YANGWAY_URL: login.url, YANGWAY_CA: caFile };
  const line = `exec ${YANGWAY.map((word) => `'${word}'`).join(' ')} ${words}`;
  const child = spawn('script', ['--quiet', '--return', '--command', line, '/dev/null'], { env });
  onTestFinished(() => child.kill('SIGKILL'));
  const ended = once(child, 'close');
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
  for (const [cue, keys] of answers) {
    await vi.waitFor(() => expect(screen).toContain(cue), { timeout: 20_000 });
    child.stdin.write(keys);
  }
  return { status: (await ended)[0], screen: screen.replaceAll('\r', '') };
}

it('on a terminal, the commands ask for secrets without showing them, print tables, and end at Ctrl-C', async () => {
  const gateway = await openGateway();
  await gateway.client.put('/lab:lab', { 'lab:lab': START });
  const question = `Password for admin at ${gateway.login.url}: `;
  const logIn = [question, `${PASSWORD}\r`];

  expect(await onTerminal(gateway, 'get /lab:lab/port', logIn)).toEqual({
    status: 0,
    screen: `${question}\nname  description\np1    first\np2    -\n`,
  });
  expect((await onTerminal(gateway, 'get /lab:lab', [question, '\x03'])).status).toBe(130);
  expect(await onTerminal(gateway, 'watch /lab:lab/site', logIn, ['site  here', '\x03'])).toEqual({
    status: 0,
    screen: expect.stringContaining('Watching. Ctrl-C ends it.'),
  });

  const addAda = (again) =>
    onTerminal(gateway, 'set /yangway:users/user=ada password', logIn, ['New password', 'hers\r'], ['Again', again]);
  expect((await addAda('his\r')).status).toBe(2);
  expect(await addAda('hers\r')).toEqual({ status: 0, screen: `${question}\nNew password: \nAgain: \n` });
  const ada = createClient({ ...gateway.login, user: 'ada', password: 'hers' });
  expect((await ada.get('/lab:lab/site')).data).toEqual({ 'lab:site': 'here' });
});
