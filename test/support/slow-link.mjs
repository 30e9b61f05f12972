import { once } from 'node:events';
import { createRequire } from 'node:module';
import { createServer, Socket } from 'node:net';

const READ_BYTES = 4096;
/** How much of a pause in which nothing was sent may be made up for. It evens out late timers. */
const BURST_MS = 10;
/** Linux's numbers. */
const [AF_INET, SOCK_STREAM, SOL_SOCKET, SO_RCVBUF, SO_ATTACH_FILTER, IPPROTO_TCP, TCP_MAXSEG] = [2, 1, 1, 8, 26, 6, 2];
const BPF_RETURN = 6;

const native = loadNative();
/** Without Linux and koffi, a link has the system's usual buffers, and cannot `vanish`. */
export const hasNativeLink = native !== undefined;

/**
 * A TCP relay on 127.0.0.1 to a port there, which passes the server's bytes at a given rate. Its receive buffer is
 * small and its segments are those of Ethernet, so the backlog stays with the server as it does behind a real link.
 */
export async function slowLink(port, bytesPerSecond = Infinity) {
  const pairs = new Set();
  let freeAt = 0;

  const relay = createServer({ noDelay: true }, (client) => {
    function pass(length, buffer) {
      client.write(Buffer.from(buffer.subarray(0, length)));
      const now = performance.now();
      freeAt = Math.max(freeAt, now - BURST_MS) + (length * 1000) / bytesPerSecond;
      if (freeAt <= now && !client.writableNeedDrain) return true;
      if (client.writableNeedDrain) client.once('drain', () => pair.isFrozen || upstream.resume());
      else setTimeout(() => pair.isFrozen || upstream.resume(), freeAt - now);
      return false;
    }
    const fd = native && narrowSocket();
    const upstream = new Socket({
      fd,
      manualStart: true,
      onread: { buffer: Buffer.alloc(READ_BYTES), callback: pass },
    });
    const pair = { client, upstream, fd, isFrozen: false };
    pairs.add(pair);
    upstream.connect(port, '127.0.0.1').setNoDelay();
    client.pipe(upstream);
    for (const socket of [client, upstream]) socket.on('error', () => {});
    upstream.on('end', () => client.end());
    upstream.on('close', (hadError) => hadError && client.destroy());
    client.on('close', () => pair.isFrozen || upstream.destroy());
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');

  /** The open connections pass nothing more, but the relay's kernel goes on answering for them. */
  function freeze() {
    for (const pair of pairs) {
      pair.isFrozen = true;
      pair.client.unpipe();
      pair.upstream.pause();
    }
  }

  /** The open connections drop every packet from the server, as if their cable had been pulled. */
  function vanish() {
    freeze();
    for (const { upstream, fd } of pairs) if (!upstream.destroyed) dropAllPackets(fd);
  }

  /** The open connections are closed at both ends. */
  function cut() {
    for (const { client, upstream } of pairs) for (const socket of [client, upstream]) socket.destroy();
    pairs.clear();
  }

  function close() {
    cut();
    relay.close();
  }
  return { url: `https://127.0.0.1:${relay.address().port}`, freeze, vanish, cut, close };
}

function narrowSocket() {
  const fd = native.socket(AF_INET, SOCK_STREAM, 0);
  setOption(fd, SOL_SOCKET, SO_RCVBUF, Int32Array.of(16 * 1024));
  setOption(fd, IPPROTO_TCP, TCP_MAXSEG, Int32Array.of(1460));
  return fd;
}

/** Gives our own socket a filter of one instruction, which accepts no byte. */
function dropAllPackets(fd) {
  const program = new Uint16Array(new ArrayBuffer(8));
  program[0] = BPF_RETURN;
  setOption(fd, SOL_SOCKET, SO_ATTACH_FILTER, BigUint64Array.of(1n, native.address(program)));
}

function setOption(fd, level, name, value) {
  if (native.setsockopt(fd, level, name, value, value.byteLength) !== 0) throw new Error(`Option ${name} was refused`);
}

function loadNative() {
  if (process.platform !== 'linux') return undefined;
  try {
    const koffi = createRequire(import.meta.url)('koffi');
    const library = koffi.load(null);
    return {
      address: koffi.address,
      socket: library.func('int socket(int, int, int)'),
      setsockopt: library.func('int setsockopt(int, int, int, const void *, uint32_t)'),
    };
  } catch {
    return undefined;
  }
}
