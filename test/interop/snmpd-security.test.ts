import { expect, it } from 'vitest';
import { systemClock } from '../../src/clock.js';
import { connectTo, SYS_NAME, text } from '../support/snmp-agent.js';
import { AUTH_PASSWORD, PRIVACY_PASSWORD, startSnmpd, USERS } from './snmpd.js';

function securityOf(user) {
  const [auth, privacy] = user.split('/');
  return {
    version: 'v3',
    user,
    context: '',
    auth: { protocol: auth, password: AUTH_PASSWORD },
    privacy: privacy && { protocol: privacy, password: PRIVACY_PASSWORD },
  };
}

const connect = ({ port }, security) =>
  connectTo({ port, requests: [] }, { security, clock: systemClock, timeoutMs: 1000 });

it('reads and writes snmpd with each protocol of authentication and of privacy', async () => {
  const snmpd = await startSnmpd();
  for (const user of Object.keys(USERS)) {
    const { set, read } = await connect(snmpd, securityOf(user));
    await set({ oid: SYS_NAME, value: text(user) });
    expect((await read({ get: [SYS_NAME] })).root).toEqual([{ oid: SYS_NAME, value: text(user) }]);
  }
});

it('says which of the credentials snmpd does not take', async () => {
  const snmpd = await startSnmpd(['createUser barred SHA-384 the-auth-password']);
  const right = securityOf('sha256/aes128');
  for (const [wrong, reason] of [
    [{ user: 'nobody' }, /does not know the user/],
    [{ auth: { ...right.auth, password: 'a-wrong-password' } }, /authentication password or protocol is wrong/],
    [{ auth: { ...right.auth, protocol: 'sha1' } }, /authentication password or protocol is wrong/],
    [{ privacy: { ...right.privacy, password: 'a-wrong-password' } }, /privacy password/],
    [{ privacy: undefined }, /authorizationError/],
    [{ ...securityOf('sha384'), privacy: right.privacy }, /unsupportedSecLevel/],
    [{ ...securityOf('sha384'), user: 'barred' }, /authorizationError/],
    [{ context: 'elsewhere' }, /context may be wrong/],
  ]) {
    await expect(connect(snmpd, { ...right, ...wrong }), JSON.stringify(wrong)).rejects.toThrow(reason);
  }
});

it('answers the first read after snmpd has rebooted, with its old engine ID and with a new one', async () => {
  const snmpd = await startSnmpd();
  const { read, losses } = await connect(snmpd, securityOf('sha256/aes128'));
  const engine = async () => (await read({ walk: ['1.3.6.1.6.3.10.2.1'] })).root.map(({ value }) => value.value);
  const [id] = await engine();

  await snmpd.shutDown();
  await snmpd.boot();
  expect((await engine()).slice(0, 2)).toEqual([id, 2]);

  await snmpd.kill();
  await snmpd.boot({ isAsNew: true });
  const [newId, boots] = await engine();
  expect(newId).not.toEqual(id);
  expect([boots, losses]).toEqual([1, []]);
});
