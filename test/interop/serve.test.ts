import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:http2';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { issue } from '../http/access/issue.js';
import { SN, STREAM } from '../subscriptions/harness.js';
import { httpsClient } from '../support/https-client.js';
import { LAB } from '../support/lab.js';
import { newFolder } from '../support/new-folder.js';
import { PASSWORD, run, serve, start, YANGWAY } from '../support/program.js';
import { JSON_TYPE, LAB_URL } from '../support/site.js';

const WORDS = ['--yang', 'lab.yang'];

function labFolder() {
  const folder = newFolder();
  writeFileSync(join(folder, 'lab.yang'), LAB);
  return folder;
}

const adminOf = ({ url, caFile }, password = PASSWORD) =>
  httpsClient({ url, ca: readFileSync(caFile), version: '1.1', user: 'admin', password });

describe('yangway serve', () => {
  it('ends its streams cleanly on SIGTERM, exits 0, and logs JSON without the password', async () => {
    const server = await serve(labFolder(), [...WORDS, '--log-level', 'debug']);
    const admin = adminOf(server);
    const { body } = await admin
      .post(`/restconf/operations/${SN}:establish-subscription`)
      .type(JSON_TYPE)
      .send({ [`${SN}:input`]: STREAM });
    const uri = body[`${SN}:output`]['ietf-restconf-subscribed-notifications:uri'];
    const events = await admin.listen(uri);
    const { status, stdout, stderr } = await server.stop();
    expect([status, stdout]).toEqual([0, `Listening on ${server.url}\n`]);
    expect([await events.next(), await events.ended]).toEqual([
      expect.stringContaining('subscription-terminated'),
      true,
    ]);
    expect(
      new Set(
        stderr
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line).level),
      ),
    ).not.toContain('warn');
    for (const secret of [PASSWORD, btoa(`admin:${PASSWORD}`), uri.split('/').at(-1)])
      expect(stderr).not.toContain(secret);
  });

  it('keeps every edit that it acknowledged before a kill -9', async () => {
    const folder = labFolder();
    const server = await serve(folder, WORDS);
    const acknowledged = [];
    async function write(writer) {
      for (let count = 0; count < 1000; count += 1) {
        const name = `${writer}${count}`;
        await adminOf(server)
          .post(LAB_URL)
          .type(JSON_TYPE)
          .send({ 'lab:port': [{ name }] })
          .expect(201);
        if (acknowledged.push(name) === 40) await server.stop('SIGKILL');
      }
    }
    await Promise.allSettled(['a', 'b', 'c', 'd'].map(write));
    const { body } = await adminOf(await serve(folder, WORDS)).get(`${LAB_URL}/port`);
    expect(acknowledged.length).toBeGreaterThanOrEqual(40);
    expect(body['lab:port'].map(({ name }) => name)).toEqual(expect.arrayContaining(acknowledged));
  });

  it('shows a generated password once, and says so when a later one is ignored', async () => {
    const folder = newFolder();
    const first = await serve(folder, [], { env: {} });
    const [, password] = /once: (\w+)/.exec((await first.stop()).stdout);
    const second = await serve(folder);
    await adminOf(second, password).get('/restconf').expect(200);
    const { stdout, stderr } = await second.stop();
    expect([stdout, stderr]).toEqual([`Listening on ${second.url}\n`, expect.stringContaining('is ignored')]);
  });

  it('takes the modules of a glob, and a new certificate on SIGHUP', async () => {
    const folder = labFolder();
    writeFileSync(join(folder, 'more.yang'), 'module more { namespace "urn:more"; prefix m; leaf a { type string; } }');
    const server = await serve(folder, [...WORDS, 'more.yang']);
    const { cert, key } = issue('next', { altNames: [{ type: 7, ip: '127.0.0.1' }] });
    writeFileSync(join(folder, 'certs/server.pem'), cert);
    writeFileSync(join(folder, 'certs/server-key.pem'), key);
    server.stop('SIGHUP');
    await vi.waitFor(() => expect(server.output.stderr).toContain('Reloaded the certificates'), 5000);
    const admin = adminOf({ ...server, caFile: join(folder, 'certs/server.pem') });
    const data = { 'ietf-restconf:data': { 'more:a': 'x', 'lab:lab': { port: [{ name: 'p' }] } } };
    await admin.patch('/restconf/data').type(JSON_TYPE).send(data).expect(204);
  });

  it.skipIf(!existsSync('/dev/full'))('goes on when its log cannot be written', async () => {
    const program = ['sh', '-c', 'exec "$@" 2>/dev/full', 'sh', ...YANGWAY];
    const server = await serve(newFolder(), [], { program });
    for (let count = 0; count < 3; count++) await adminOf(server).get('/nowhere').expect(404);
    expect((await server.stop()).status).toBe(0);
  });

  it('goes on while nobody reads its log, and then says how many lines it dropped', async () => {
    const cwd = newFolder();
    const [node, main] = YANGWAY;
    const child = spawn(node, [main, 'serve', '--listen', '127.0.0.1:0', '--log-level', 'info'], { cwd });
    onTestFinished(() => void child.kill('SIGKILL'));
    let stdout = '';
    child.stdout.on('data', (chunk) => (stdout += chunk));
    const [url] = await vi.waitUntil(() => /https:\S+(?=\n)/.exec(stdout), 20_000);
    const session = connect(url, { ca: readFileSync(join(cwd, 'certs/ca.pem')) });
    const ask = () => once(session.request({ ':path': `/${'x/'.repeat(300)}` }).resume(), 'close');
    for (let round = 0; round < 30; round++) await Promise.all(Array.from({ length: 100 }, ask));
    session.close();
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    await vi.waitUntil(() => /"dropped".*\n/.test(stderr), 20_000);
    const lines = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const written = lines.filter(({ msg }) => msg === 'Request').length;
    expect(written + lines.find(({ dropped }) => dropped > 0).dropped).toBe(3000);
  });

  it('says in one line that its port or its folder is taken', async () => {
    const cwd = newFolder();
    const { host } = new URL((await serve(cwd)).url);
    const port = await run([...YANGWAY, 'serve', '--listen', host, '--data-dir', 'other'], { cwd });
    const folder = await run([...YANGWAY, 'serve', '--listen', '127.0.0.1:0'], { cwd });
    expect(port).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/^yangway: error: .*in use.*\n$/) });
    expect(folder).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^yangway: .*another yangway.*\n$/),
    });
  });

  it("takes the devices' key from its variable", async () => {
    const env = { YANGWAY_SECRET_KEY: 'short' };
    const { status, stderr } = await run([...YANGWAY, 'serve', '--listen', '127.0.0.1:0'], { cwd: newFolder(), env });
    expect([status, stderr]).toEqual([1, expect.stringContaining('YANGWAY_SECRET_KEY must be 32 bytes')]);
  });

  it.each([
    [
      ['--yang', 'bad.yang'],
      1,
      /^bad\.yang:2:12: error: There is no type "strng"\. Did you mean "string"\?\n.*\n +\^\n$/,
    ],
    [['--yang', 'none.yang'], 1, /^yangway: error: Cannot read "none\.yang": .*\n$/],
    [['--certs', 'broken'], 1, /^yangway: error: .*server\.pem: it is empty.*\n$/],
    [['--yagn', 'lab.yang'], 2, /^yangway: error: unknown option '--yagn' \(Did you mean --yang\?\)\n$/],
    [['--listen', '8443'], 2, /^yangway: error: .*not HOST:PORT.*\n$/],
  ])('refuses %j with no stack trace', async (words, status, message) => {
    const cwd = newFolder();
    writeFileSync(join(cwd, 'bad.yang'), 'module bad { namespace "urn:bad"; prefix b;\n  leaf a { type strng; }\n}');
    mkdirSync(join(cwd, 'broken'));
    writeFileSync(join(cwd, 'broken/server.pem'), '');
    const outcome = await run([...YANGWAY, 'serve', '--listen', '127.0.0.1:0', ...words], { cwd });
    expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  });
});

it('yangway demo removes its folder when its terminal closes', async () => {
  const temporary = newFolder();
  const demo = start([...YANGWAY, 'demo', '--listen', '127.0.0.1:0'], { cwd: newFolder(), env: { TMPDIR: temporary } });
  await demo.waitFor(/https:/);
  expect(readdirSync(temporary)).toHaveLength(1);
  expect([(await demo.stop('SIGHUP')).status, readdirSync(temporary)]).toEqual([0, []]);
});
