import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder } from '../support/new-folder.js';
import { start, succeed } from '../support/program.js';

export const READ_COMMUNITY = 'reading-community';
export const WRITE_COMMUNITY = 'writing-community';
export const AUTH_PASSWORD = 'the-auth-password';
export const PRIVACY_PASSWORD = 'the-privacy-password';

/** Each user's name says its protocols, as our settings name them. All may write. */
export const USERS = {
  'sha256/aes128': ['SHA-256', 'AES'],
  'sha512/aes256': ['SHA-512', 'AES-256'],
  'sha1/aes256': ['SHA', 'AES-256'],
  'sha224/aes256-cisco': ['SHA-224', 'AES-256-C'],
  'md5/des': ['MD5', 'DES'],
  sha384: ['SHA-384'],
};

/**
 * Debian's snmpd on a free port of 127.0.0.1, until the test ends. sysContact and sysName can be written, and sysLocation
 * cannot. `lines` are added to its configuration.
 */
export async function startSnmpd(lines: string[] = []) {
  const folder = newFolder();
  const stored = join(folder, 'stored');
  const port = await freePort();
  const users = Object.entries(USERS).flatMap(([name, [auth, privacy]]) => [
    `createUser ${name} ${auth} ${AUTH_PASSWORD} ${privacy ? `${privacy} ${PRIVACY_PASSWORD}` : ''}`,
    `rwuser ${name} ${privacy ? 'priv' : 'auth'}`,
  ]);
  const settings = [
    `rocommunity ${READ_COMMUNITY} 127.0.0.1`,
    `rwcommunity ${WRITE_COMMUNITY} 127.0.0.1`,
    'sysLocation The lab',
    'dontLogTCPWrappersConnects yes',
    ...users,
    ...lines,
  ];
  writeFileSync(join(folder, 'agent.conf'), `${settings.join('\n')}\n`);
  const env = { MIBS: '', SNMP_PERSISTENT_DIR: stored };
  let agent: ReturnType<typeof start>;

  /** It keeps its engine ID and counts the boot, unless it is to be as new. */
  async function boot({ isAsNew = false } = {}) {
    if (isAsNew) rmSync(stored, { recursive: true, force: true });
    mkdirSync(stored, { recursive: true });
    const files = `${join(folder, 'agent.conf')},${join(stored, 'snmpd.conf')}`;
    agent = start(['/usr/sbin/snmpd', '-f', '-Lo', '-C', '-c', files, '-I', '-smux', `udp:127.0.0.1:${port}`], { env });
    await agent.waitFor(/^NET-SNMP version/m);
  }

  /** Runs one of Debian's tools, such as snmpbulkwalk, over v2c, with OIDs as numbers. */
  const tool = (name: string, options: string[], ...words: string[]) =>
    succeed([name, '-v2c', '-c', WRITE_COMMUNITY, '-On', ...options, `127.0.0.1:${port}`, ...words], { env });

  await boot();
  return { port, boot, tool, kill: () => agent.stop('SIGKILL'), shutDown: () => agent.stop('SIGTERM') };
}

async function freePort() {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}
