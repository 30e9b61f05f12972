import { expect, it } from 'vitest';
import { createClient } from '../../../src/client/node/index.js';
import { START } from '../../support/lab.js';
import { failureOf, outputOf, shareGateway } from './share-gateway.js';

const openRemote = shareGateway();

it('gives each word the type of its leaf, and merges, replaces or deletes', async () => {
  const { read } = await openRemote();
  await outputOf('set', '/lab:lab/site', '42');
  await outputOf('set', '/lab:lab/dns', 'c', 'a');
  await outputOf('set', '/lab:lab/dns=d');
  await outputOf('set', '/lab:lab/port=p1', 'mtu=9000', 'copper');
  await outputOf('set', '/lab:lab/port=ge0%2F1', 'description=a=b', 'fibre/wavelength=1310');
  await outputOf('set', '/lab:lab/rule=x,7', 'log=true');
  await outputOf('set', '/lab:lab/ssh');
  await outputOf('set', '/lab:lab/port=p2', '--delete');
  expect(await read('/lab:lab')).toEqual({
    site: '42',
    dns: ['c', 'a', 'd'],
    port: [expect.anything(), expect.anything()],
    rule: [{ from: 'x', to: 7, log: true }],
    ssh: {},
  });
  expect(await read('/lab:lab/port=p1')).toEqual([{ name: 'p1', description: 'first', mtu: 9000, copper: [null] }]);
  expect(await read('/lab:lab/port=ge0%2F1')).toEqual([
    { name: 'ge0/1', description: 'a=b', fibre: { wavelength: 1310 } },
  ]);
  await outputOf('set', '/lab:lab/port=p1', 'mtu=68', '--replace');
  expect(await read('/lab:lab/port=p1')).toEqual([{ name: 'p1', mtu: 68 }]);
  for (const value of [-5, true, '500']) {
    await outputOf('set', '/lab:lab/either', '--', String(value));
    expect(await read('/lab:lab/either')).toBe(value);
  }
});

it('changes nothing in a dry run, after a wrong call, or when another writer came first', async () => {
  const { read } = await openRemote();
  expect(await outputOf('set', '/lab:lab/site', 'there', '--dry-run', '--format', 'table')).toBe(
    'replace  /lab:lab/site  there\n',
  );
  expect(await failureOf('set', '/lab:lab/site', 'here', '--dry-run')).toBe('0 yangway: Nothing would change.');
  expect(await failureOf('set', '/lab:lab/port=p1', 'mtu=5')).toMatch(/^1 "5" is outside the range 68..9216/);
  expect(await failureOf('set', '/lab:lab/port=p1', 'mtu=70', 'mtu=80')).toBe('2 "mtu" is given twice.');
  expect(await failureOf('set', '/lab:lab/port=p1', 'name=p3')).toBe('2 "name" is given twice.');
  expect(await failureOf('set', '/lab:lab/port', 'mtu=70')).toMatch(/^2 End the path with port=NAME/);
  expect(await failureOf('set', '/lab:lab/site', 'two', 'words')).toMatch(/^2 "site" takes one value/);
  expect(await failureOf('set', '/lab:lab/site')).toMatch(/^2 Give a value for "site"/);
  expect(await failureOf('set', '/lab:lab/uptime', '1')).toMatch(/^2 "uptime" is not configuration/);
  expect(await failureOf('set', '/lab:lab/', '--delete')).toBe('2 A step of the path is empty.');
  expect(await read('/lab:lab')).toEqual(START);

  const tag = (await outputOf('get', '/lab:lab', '--etag')).trim();
  await outputOf('set', '/lab:lab', 'site=first', '--if-match', tag.replaceAll('"', ''), '--confirm-timeout', '1m');
  expect(await failureOf('set', '/lab:lab/site', 'second')).toMatch(/^6 .*waits to be confirmed/);
  await outputOf('set', '--confirm');
  expect(await failureOf('set', '/lab:lab', 'site=second', '--if-match', tag)).toMatch(/^6 If-Match does not hold/);
  expect(await read('/lab:lab/site')).toBe('first');
});

it('reads files as people and programs save them', async () => {
  const { read, fileOf, shell } = await openRemote();
  const port = { name: 'p1', description: 'Süd } "\\' };
  const [line, other] = [JSON.stringify(port), '{"name":"p2"}'];
  const xml = '<port xmlns="urn:lab"><name>p1</name><description>Süd } "\\</description></port>';
  const files = [
    ['/lab:lab/port=p1', `{"lab:port": [${line}]}`],
    ['/lab:lab/port=p1', Buffer.from(`\ufeff${line}\r\n`, 'utf16le')],
    ['/lab:lab/port=p1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml}`, 'latin1')],
    ['/lab:lab/port', `${line}\r\n\r\n${other}\r\n`],
    ['/lab:lab/port', `${JSON.stringify(port, undefined, 2)}\n${other}`],
    ['/lab:lab/port', `[${line}, ${other}]`],
    ['/', `{"lab:lab": {"port": [${line}]}}`],
  ];
  for (const [path, content] of files) {
    expect(JSON.parse(await outputOf('set', path, '--file', fileOf(content), '--dry-run'))).toMatchObject({
      target: '/lab:lab/port=p1/description',
      value: { 'lab:description': port.description },
    });
  }
  const broken = fileOf(`${line}\n{"description": "hunter2",}`);
  expect(await failureOf('set', '/lab:lab/port', '--file', broken)).toMatch(/^1 \S+input:2:27: error: [^\n]*$/);
  expect(await failureOf('set', '/lab:lab/port', '--replace', '--file', fileOf('\n'))).toMatch(/^1 .*is empty/);

  await outputOf('set', '/lab:lab/site', '--value-from', fileOf('\ufeffone\r\ntwo\r\n  \r\n'));
  expect(await read('/lab:lab/site')).toBe('one\ntwo');
  expect(await failureOf('set', '/lab:lab/site', '--value-from', fileOf('one \n'))).toMatch(/^0 .*ends with a space/);

  expect((await shell('"$@" get /lab:lab/dns | tac | "$@" set /lab:lab/dns --replace --file -')).status).toBe(0);
  expect(await read('/lab:lab/dns')).toEqual(['b', 'a']);
});

it('takes a secret from a file, and never from the command line', async () => {
  const { login, fileOf } = await openRemote();
  const ada = '/yangway:users/user=ada';
  const refusal = /^2 (?!.*hunter2)"password" is a secret/;
  expect(await failureOf('set', ada, 'password=hunter2')).toMatch(refusal);
  expect(await failureOf('set', `${ada}/password`, 'hunter2')).toMatch(refusal);
  expect(await failureOf('set', ada, 'password', 'hunter2')).toMatch(/^2 (?!.*hunter2)/);
  expect(await failureOf('set', ada, 'password')).toMatch(/^2 There is no terminal/);
  await outputOf('set', ada, 'password', '--value-from', fileOf('hers\n'));
  const { data } = await createClient({ ...login, user: 'ada', password: 'hers' }).get('/lab:lab/site');
  expect(data).toEqual({ 'lab:site': 'here' });
});
