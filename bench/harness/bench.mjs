import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { Client } from './client.mjs';
import { HIDDEN_INTERFACE, INTERFACES, interfacesOf, NACM, OPERATOR } from './data.mjs';

const ADMIN_PASSWORD = 'a-password-for-a-benchmark';
const MODULES = /^(ietf-interfaces|ietf-ip|iana-if-type)(@.*)?\.yang$/;
const SETTINGS = { logLevel: 'error', limits: { bodyBytes: 2 ** 28 } };

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const basic = (user, password) => `Basic ${btoa(`${user}:${password}`)}`;

/** The servers and connections of one piece of work. Each server is a process of its own. */
export class Bench {
  #options;
  #children = [];
  #clients = [];

  constructor(options) {
    this.#options = options;
  }

  /** A gateway with `size` interfaces that its ordinary user may read and write, and one that is hidden from them. */
  async gateway(size) {
    const gateway = await this.start(join(this.#options.folder, `data-${this.#children.length}`));
    const admin = this.connect(gateway.asAdmin);
    await admin.send('PUT', `/restconf/data/yangway:users/user=${OPERATOR.name}`, { 'yangway:user': [OPERATOR] });
    await admin.send('PUT', '/restconf/data/ietf-netconf-acm:nacm', NACM);
    await admin.send('PUT', INTERFACES, interfacesOf(size, { extra: [HIDDEN_INTERFACE] }));
    return { ...gateway, size };
  }

  /** A gateway on a data folder, as it is. */
  async start(dataDir) {
    const { folder, models, profile } = this.#options;
    const yang = readdirSync(models).flatMap((file) => (MODULES.test(file) ? resolve(models, file) : []));
    yang.push(pathOf('bench-events.yang'));
    const settings = join(folder, 'settings.json');
    writeFileSync(settings, JSON.stringify({ ...SETTINGS, yang, dataDir, listen: '127.0.0.1:0' }));
    const child = this.#fork('../../dist/cli/main.js', ['serve', '--config', settings], {
      cwd: folder,
      execArgv: profile === undefined ? [] : ['--cpu-prof', `--cpu-prof-dir=${resolve(profile)}`],
      env: { ...process.env, YANGWAY_ADMIN_PASSWORD: ADMIN_PASSWORD },
      stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    });
    for await (const line of createInterface(child.stdout)) {
      const [, url] = /^Listening on (.*)/.exec(line) ?? [];
      if (url === undefined) continue;
      const server = { url, pids: [child.pid], ca: readFileSync(join(folder, 'certs/ca.pem')), child, dataDir };
      const asAdmin = { ...server, authorization: basic('admin', ADMIN_PASSWORD) };
      return { ...server, authorization: basic(OPERATOR.name, OPERATOR.password), asAdmin };
    }
    throw new Error('The gateway did not start');
  }

  /** A floor with a gateway's certificate. `replies` has `{headers, body}` or `{event}` for each path. */
  async floor({ ca, authorization }, replies) {
    const child = this.#fork('floor-server.mjs', [join(this.#options.folder, 'certs')], { execArgv: [] });
    child.send(replies);
    const [port] = await once(child, 'message');
    return { url: `https://127.0.0.1:${port}`, pids: [child.pid], ca, authorization, child };
  }

  /** The other server, if one was named, with its interfaces replaced. */
  async peer(size) {
    const { peer } = this.#options;
    if (peer === undefined) return undefined;
    await this.connect(peer).send('PUT', INTERFACES, interfacesOf(size));
    return { ...peer, size };
  }

  connect(server) {
    const client = new Client(server);
    this.#clients.push(client);
    return client;
  }

  async stop() {
    for (const client of this.#clients) client.close();
    const running = this.#children.filter((child) => child.exitCode === null && child.signalCode === null);
    await Promise.all(running.map((child) => child.kill() && once(child, 'exit')));
  }

  #fork(file, args, options) {
    const child = fork(pathOf(file), args, options);
    this.#children.push(child);
    return child;
  }
}
