import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 30_000;

export interface NetconfdOptions {
  target?: 'candidate' | 'running';
  /** Names of Debian's modules, or the texts of more. */
  modules?: string[];
  /** Keeps a startup configuration, which outlasts a restart. */
  hasStartup?: boolean;
  /** More options for netconfd. */
  words?: string[];
  /** More lines for sshd's configuration. */
  sshdLines?: string[];
}

/** Debian's netconfd behind an sshd of its own, on 127.0.0.1. It takes the present user with a new key. Call `stop`. */
export async function startNetconfd(options: NetconfdOptions = {}) {
  const { target = 'candidate', modules = ['iana-if-type', 'ietf-interfaces'], hasStartup = false } = options;
  const folder = mkdtempSync(join(tmpdir(), 'yangway-netconfd-'));
  const file = (name) => join(folder, name);
  const port = await freePort();
  const { username } = userInfo();
  for (const name of ['host', 'user']) execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', file(name)]);
  // Run as root, sshd insists on this empty folder.
  if (process.getuid() === 0) mkdirSync('/run/sshd', { recursive: true });
  const sshdLines = [
    ...(options.sshdLines ?? []),
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${file('host')}`,
    `AuthorizedKeysFile ${file('user.pub')}`,
    'PidFile none',
    'StrictModes no',
    'UsePAM no',
    'PasswordAuthentication no',
    'KbdInteractiveAuthentication no',

    `Subsystem netconf /bin/sh ${file('subsystem')} `,
  ];
  // The subsystem finds netconfd by the connection's local port, which in a call home is another.
  const subsystem = `/usr/sbin/netconf-subsystem --ncxserver-sockname=${port}@${file('socket')}`;
  writeFileSync(file('subsystem'), `SSH_CONNECTION='127.0.0.1 1 127.0.0.1 ${port}' exec ${subsystem}\n`);
  writeFileSync(file('sshd.conf'), `${sshdLines.join('\n')}\n`);
  writeFileSync(file('startup-cfg.xml'), '<config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"/>');
  const words = [
    `--port=${port}`,
    `--ncxserver-sockname=${file('socket')}`,
    `--superuser=${username}`,
    `--target=${target}`,
    ...(hasStartup ? ['--with-startup=true', `--startup=${file('startup-cfg.xml')}`] : ['--no-startup']),
    ...modules.map((module) => `--module=${saveModule(folder, module)}`),
    ...(options.words ?? []),
  ];
  let running = [];
  let log = '';

  function launch(command, args) {
    const child = spawn(command, args, {
      cwd: folder,
      env: { ...process.env, HOME: folder },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log = (log + text).slice(-20_000)));
    child.on('error', (error) => (log += error.message));
    running.push(child);
  }

  async function waitUntil(isReady) {
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await isReady())) {
      if (Date.now() > deadline || !running.every(isAlive)) throw new Error(`The device did not start:\n${log}`);
      await sleep(25);
    }
  }

  async function start() {
    rmSync(file('socket'), { force: true });
    launch('/usr/sbin/netconfd', words);
    await waitUntil(() => existsSync(file('socket')));
    launch('/usr/sbin/sshd', ['-D', '-e', '-f', file('sshd.conf')]);
    await waitUntil(() => isListening(port));
  }

  /** RFC 8071: opens the connection, and has an sshd serve it. */
  async function callHome(gatewayPort) {
    const socket = connect(gatewayPort, '127.0.0.1').pause();
    await once(socket, 'connect');
    running.push(spawn('/usr/sbin/sshd', ['-i', '-e', '-f', file('sshd.conf')], { stdio: [socket, socket, 'ignore'] }));
    socket.destroy();
  }

  /** With no farewell. Each session's sshd ends when its client, which has lost the session, closes the connection. */
  async function kill() {
    const alive = running.filter(isAlive);
    running = [];
    await Promise.all(alive.map((child) => child.kill('SIGKILL') && once(child, 'exit')));
  }

  async function stop() {
    await kill();
    rmSync(folder, { recursive: true, force: true });
  }

  await start().catch(async (error) => {
    await stop();
    throw error;
  });
  const privateKey = readFileSync(file('user'), 'utf8');
  const hostKey = readFileSync(file('host.pub'), 'utf8').trim();
  return {
    host: '127.0.0.1',
    port,
    username,
    privateKey,
    hostKey,
    folder,
    log: () => log,
    callHome,
    kill,
    start,
    stop,
  };
}

const isAlive = (child) => child.pid !== undefined && child.exitCode === null && child.signalCode === null;

function saveModule(folder, module) {
  const name = /^module\s+([\w.-]+)/.exec(module)?.[1];
  if (name === undefined) return module;
  writeFileSync(join(folder, `${name}.yang`), module);
  return join(folder, `${name}.yang`);
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function isListening(port) {
  const socket = connect(port, '127.0.0.1');
  const isOpen = await once(socket, 'connect').then(
    () => true,
    () => false,
  );
  socket.destroy();
  return isOpen;
}
