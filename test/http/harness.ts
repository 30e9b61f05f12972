import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect as connectHttp2 } from 'node:http2';
import { request as requestHttp1 } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect as connectTls } from 'node:tls';
import { pino } from 'pino';
import { onTestFinished, vi } from 'vitest';
import { Login } from '../../src/access/login.js';
import { unauthenticated } from '../../src/access/unauthenticated.js';
import { systemClock } from '../../src/clock.js';
import { RestconfError } from '../../src/errors.js';
import { loadCertificates } from '../../src/http/certificates/load-certificates.js';
import { listenHttps } from '../../src/http/listen-https.js';
import { httpsClient } from '../support/https-client.js';

const folder = mkdtempSync(join(tmpdir(), 'yangway-http-'));
const { cert, key, caFile } = await loadCertificates({ folder, hostNames: [] });
export const ca = readFileSync(caFile, 'utf8');
rmSync(folder, { recursive: true });

export const AUTHORIZATION = `Basic ${btoa('ada:secret')}`;
/** The header lines that a raw HTTP/1.1 request needs. */
export const HEAD = `Host: localhost\r\nAuthorization: ${AUTHORIZATION}\r\n`;

export const text = (...body) => ({ status: 200, headers: { 'content-type': 'text/plain' }, body });
export const until = (check) => vi.waitFor(check, { interval: 5, timeout: 5000 });

/** A listener with a fake service, closed when the test ends. Its refusals are `{ tag, message }`. */
export async function start({ version = '2', handle = () => text('hello'), level = 'debug', ...options } = {}) {
  const { authenticate = (authorization) => (authorization === AUTHORIZATION ? 'ada' : undefined) } = options;
  const requests = [];
  const logs = [];
  const service = {
    async handle(request) {
      requests.push(request);
      return handle(request);
    },
    refuse(error) {
      const { status, tag, message } =
        error instanceof RestconfError ? error : new RestconfError('operation-failed', 'A bug');
      return { status, headers: { 'content-type': 'application/json' }, body: [JSON.stringify({ tag, message })] };
    },
  };
  const listener = await listenHttps({
    host: '127.0.0.1',
    port: 0,
    cert,
    key,
    service,
    authenticator: {
      async authenticate({ authorization }) {
        const user = await authenticate(authorization);
        if (user === undefined) throw unauthenticated('The user name or the password is wrong');
        return new Login({ method: 'password', user, grants: [] }, systemClock);
      },
    },
    logger: pino({ level, base: null, timestamp: false }, { write: (line) => logs.push(JSON.parse(line)) }),
    isReady: () => true,
    ...options,
    limits: { closeGraceMs: 300, ...options.limits },
  });
  onTestFinished(() => listener.close());
  const { port } = listener;
  const url = `https://127.0.0.1:${port}`;

  function session() {
    const opened = connectHttp2(url, { ca }).on('error', () => {});
    onTestFinished(() => opened.destroy());
    return opened;
  }

  /** A request whose body the test writes, with its `reply`, and a way to `leave` in the middle of it. */
  function open(method, headers = {}) {
    const all = { authorization: AUTHORIZATION, ...headers };
    const request =
      version === '2'
        ? session().request({ ':method': method, ':path': '/x', ...all }, { endStream: false })
        : requestHttp1(`${url}/x`, { method, headers: all, ca, agent: false });
    request.flushHeaders?.();
    request.on('error', () => {});
    const reply = new Promise((resolve) => {
      request.on('response', (head) => {
        const source = version === '2' ? request : head;
        let body = '';
        source.on('data', (chunk) => {
          body += chunk;
        });
        source.on('end', () => resolve({ status: head.statusCode ?? head[':status'], text: body }));
      });
    });
    onTestFinished(() => void request.destroy());
    return { request, reply, leave: () => request.destroy(new Error('left')) };
  }

  /** A TLS connection for raw HTTP/1.1. `received` resolves to all that came before it closed. */
  async function raw(tlsOptions = {}) {
    const socket = connectTls({ host: '127.0.0.1', port, ca, ...tlsOptions });
    onTestFinished(() => void socket.destroy());
    const received = receivedBy(socket);
    await once(socket, 'secureConnect');
    return { socket, received };
  }

  async function sendRaw(bytes) {
    const { socket, received } = await raw();
    socket.write(bytes);
    return received;
  }

  const as = (user, password) => httpsClient({ url, ca, version, user, password });
  return { ...listener, url, requests, logs, client: as('ada', 'secret'), as, session, open, raw, sendRaw };
}

export function receivedBy(socket) {
  let received = '';
  socket.on('error', () => {});
  socket.on('data', (chunk) => {
    received += chunk;
  });
  return new Promise((resolve) => socket.on('close', () => resolve(received)));
}

/** A feed that records its use, and counts each call that its contract forbids. */
export class FakeFeed {
  taken = 0;
  releases = 0;
  misuses = 0;
  #waiting = [];
  #isOver = false;
  #wake;
  static #turns = 0;

  constructor({ key = randomUUID(), weight = 16, parent } = {}) {
    this.priority = { key, weight, parent };
  }

  get nextTurn() {
    return this.#waiting[0]?.turn;
  }

  get reply() {
    return { status: 200, headers: {}, events: this };
  }

  get isEnded() {
    return this.#isOver && this.#waiting.length === 0;
  }

  /** Each is a text, its pieces, or `{ text, id }`. */
  push(...messages) {
    for (const message of messages) {
      const isText = typeof message === 'string' || Symbol.iterator in message;
      this.#waiting.push({ ...(isText ? { text: message } : message), turn: FakeFeed.#turns++ });
    }
    this.#wake?.();
  }

  end() {
    this.#isOver = true;
    this.#wake?.();
  }

  start({ wake, probe }) {
    this.probe = probe;
    if (this.#wake !== undefined || this.releases > 0) this.misuses += 1;
    this.#wake = wake;
  }

  next() {
    if (this.#wake === undefined || this.releases > 0) this.misuses += 1;
    if (this.#waiting.length > 0) this.taken += 1;
    return this.#waiting.shift();
  }

  release() {
    this.releases += 1;
  }
}

/** A promise that the test resolves. */
export function gate() {
  let open: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}
