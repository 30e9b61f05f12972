import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { httpsClient } from '../support/https-client.js';
import { newFolder } from '../support/new-folder.js';
import { start, YANGWAY } from '../support/program.js';

it('yangway demo has a switch that it reaches over SNMP, whose ports count until they are shut', async () => {
  const cwd = newFolder();
  const demo = start([...YANGWAY, 'demo', '--listen', '127.0.0.1:0'], { cwd });
  const [, url, root, password] = await demo.waitFor(/SNMP switch +(https:..[^/]+)(\S+).*Password +(\S+)\n/s);
  const client = httpsClient({ url, ca: readFileSync(`${cwd}/certs/ca.pem`), version: '2', user: 'admin', password });
  const entry = (port) => `${root}/data/IF-MIB:IF-MIB/ifTable/ifEntry=${port}`;
  const octets = async (port) => (await client.get(`${entry(port)}/ifInOctets`).expect(200)).body['IF-MIB:ifInOctets'];

  await client
    .patch(`${entry(1)}/ifAdminStatus`)
    .send({ 'IF-MIB:ifAdminStatus': 'down' })
    .expect(204);
  const [shut, open] = [await octets(1), await octets(2)];
  await expect.poll(() => octets(2)).toBeGreaterThan(open);
  expect(await octets(1)).toBe(shut);
  expect((await demo.stop('SIGINT')).status).toBe(0);
});
