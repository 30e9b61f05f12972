import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import { START } from '../../support/lab.js';
import { runInProcess } from '../../support/run-in-process.js';
import { failureOf, outputOf, shareGateway } from './share-gateway.js';

const openRemote = shareGateway();

it('prints JSON Lines, tables or the whole reply, in which no text can steer a terminal', async () => {
  const { client, fileOf, caFile } = await openRemote();
  expect(await outputOf('get', '/lab:lab/port')).toBe('{"name":"p1","description":"first"}\n{"name":"p2"}\n');
  const page = ['get', 'lab:lab/port', '--sort-by', 'name', '--limit', '1', '--fields', 'name'];
  const { stdout, stderr } = await runInProcess(...page);
  expect(stdout).toBe('{"name":"p1"}\n');
  const [, cursor] = /^yangway: 1 more\. .* --query (\S+)\n$/.exec(stderr);
  expect(await outputOf(...page, '--query', cursor)).toBe('{"name":"p2"}\n');
  expect(await outputOf('get', '/lab:lab/port', '--where', 'name="none"')).toBe('');
  expect(JSON.parse(await outputOf('get', '/lab:lab', '--format', 'json'))).toEqual({ 'lab:lab': START });
  expect(await outputOf('get', '/lab:lab', '--format', 'table')).toBe(
    'site  here\ndns   a, b\nport:\n  name  description\n  p1    first\n  p2    -\n',
  );
  const oldMacCa = fileOf(readFileSync(caFile, 'utf8').replace(/\r?\n/g, '\r'));
  expect(await outputOf('get', '/lab:lab/site', '--ca', oldMacCa)).toBe('"here"\n');

  await client.put('/lab:lab/site', { site: 'a\u009b2J\u202e\r\nb' });
  expect(await outputOf('get', '/lab:lab/site', '--format', 'table')).toBe('a\\u009b2J\\u202e\\r\\nb\n');
  expect(await outputOf('get', '/lab:lab/site')).toBe('"a\\u009b2J\\u202e\\r\\nb"\n');
});

it('tells the kinds of failure apart by the exit status', async () => {
  const { shell } = await openRemote();
  expect(await failureOf('get', '/lab:lab/ports')).toMatch(/^1 .*Did you mean "port"\?/);
  expect(await failureOf('get', '/restconf/data/lab:lab')).toBe('2 The path starts after /restconf/data.');
  expect(await failureOf('get', "/lab:lab/port[name='p1']")).toMatch(/^2 Write a list's entry as name=key/);
  expect(await failureOf('get', '/lab:lab/port=ge0/1')).toMatch(/^2 .*write a slash as %2F/);
  expect(await failureOf('get', '/lab:lab/port=100%')).toMatch(/^2 .*%25/);
  expect(await failureOf('get', '/lab:lab', '--limit', '0')).toMatch(/^2 .*whole number/);
  expect(await failureOf('get', '/lab:lab', '--password=hunter2')).toMatch(/^2 (?!.*hunter2).*YANGWAY_PASSWORD/);
  expect(await failureOf('get', '/lab:lab/port=p9')).toMatch(/^3 This data does not exist/);
  expect(await failureOf('get', '/', '--device', 'none')).toBe('3 There is no device "none".');
  expect(await failureOf('get', '/lab:lab', '--user', 'nobody')).toMatch(/^4 The user name or the password is wrong/);

  const rude = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  onTestFinished(() => rude.close());
  await once(rude, 'listening');
  const host = `127.0.0.1:${rude.address().port}`;
  expect(await failureOf('get', '/', '--url', host)).toMatch(`5 No answer from https://${host}`);
  expect(await failureOf('get', '/', '--url', `https://admin:hunter2@${host}`)).toBe(
    '2 The URL must not hold credentials.',
  );
  expect(await failureOf('get', '/', '--url', `http://${host}`)).toBe('2 The URL must start with https://.');

  const piped = 'printf "%s\\r\\n" "$YANGWAY_PASSWORD" | YANGWAY_PASSWORD= "$@" get /lab:lab/site --password-stdin';
  expect(await shell(piped)).toEqual({ status: 0, stdout: '"here"\n', stderr: '' });
  vi.stubEnv('YANGWAY_CA', undefined);
  expect(await failureOf('get', '/')).toMatch(/^5 .*Name the gateway's ca.pem with --ca/);
  vi.stubEnv('YANGWAY_PASSWORD', '');
  expect(await failureOf('get', '/')).toMatch(/^2 There is no password/);
});
