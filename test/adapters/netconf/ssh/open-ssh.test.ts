import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { FakeClock } from '../../../support/fake-clock.js';
import { newKey, startNetconfDevice } from '../../../support/netconf-device.js';
import { connectTo, linkTo } from '../harness.js';

const fingerprintOf = (line) =>
  `SHA256:${createHash('sha256').update(line.split(' ')[1], 'base64').digest('base64').slice(0, -1)}`;
const failureOf = (device, options) =>
  linkTo(device, options)
    .connect()
    .catch((error) => error);

async function listen(onSocket) {
  const server = createServer((socket) => onSocket(socket.on('error', () => {}))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return { host: '127.0.0.1', port: server.address().port, username: 'operator', server };
}

describe('logging in', () => {
  it.each(['password', 'keyboard-interactive'])(
    'gives the password by %s, and a wrong one only once',
    async (method) => {
      const device = await startNetconfDevice({ method });
      await linkTo(device).connect();
      const { status, message } = await failureOf({ ...device, password: 'a-wrong-one' });
      expect([status, message]).toEqual([
        503,
        `The device "r1" cannot be reached. It refused the user name or the credentials. It takes "${method}".`,
      ]);
      expect(device.logins).toEqual(['none', method, 'none', method]);
    },
  );

  it('takes a key that was pasted with indentation and Windows line ends', async () => {
    const userKey = newKey();
    const device = await startNetconfDevice({ method: 'publickey', userKey });
    await linkTo({ ...device, privateKey: `\r\n${userKey.text}`.replaceAll('\n', '\r\n  ') }).connect();
    expect(device.logins.at(-1)).toBe('publickey');
  });

  it.each([['a secret that is no key'], [newKey().line]])(
    'says what a private key must be, without showing it',
    async (privateKey) => {
      const { message } = await failureOf({ ...(await startNetconfDevice()), privateKey });
      expect(message).toContain('"private-key" cannot be read');
      expect(message).not.toContain(privateKey);
    },
  );

  it('points to the switch for legacy algorithms', async () => {
    const device = await startNetconfDevice({ algorithms: { cipher: ['aes128-cbc'] } });
    expect((await failureOf(device)).message).toContain(
      'no cipher that the gateway may use. If it is an old device, set "legacy-algorithms"',
    );
    await linkTo(device, { settings: { allowsLegacyAlgorithms: true } }).connect();
  });
});

describe('the host key', () => {
  it('is stored before any credentials are sent', async () => {
    const device = await startNetconfDevice();
    const learn = vi.fn(() => Promise.reject(new Error('The disk is full')));
    await expect(
      linkTo(device, { settings: { hostKey: { get: async () => undefined, learn } } }).connect(),
    ).rejects.toThrow('full');
    expect([learn.mock.calls, device.logins]).toEqual([[[device.hostKey]], []]);
  });

  it('is not learnt from a device that cannot prove it', async () => {
    const [real, shown] = [newKey(), newKey()];
    const device = await startNetconfDevice({ hostKeys: [real] });
    const [from, to] = [real, shown].map(({ line }) => Buffer.from(line.split(' ')[1], 'base64'));
    const relay = await listen((socket) => {
      const onward = connect(device.port, device.host).on('error', () => {});
      socket.pipe(onward).on('data', (bytes) => {
        if (bytes.includes(from)) to.copy(bytes, bytes.indexOf(from));
        socket.write(bytes);
      });
    });
    const pin = {};
    expect((await failureOf(relay, { pin })).message).toContain('signature');
    expect(pin).toEqual({});
  });

  it.each([(line) => `${line} root@r1\r\n`, fingerprintOf])(
    'is accepted as it was pinned, and refused once it changes',
    async (write) => {
      const [device, other] = await Promise.all([startNetconfDevice(), startNetconfDevice()]);
      const pin = { key: write(device.hostKey) };
      await linkTo(device, { pin }).connect();
      const { message } = await failureOf(other, { pin });
      expect(message).toContain(`key ${fingerprintOf(other.hostKey)}, and ${fingerprintOf(device.hostKey)} is pinned`);
      expect(other.logins).toEqual([]);
    },
  );

  it('is asked for by the type that is pinned', async () => {
    const hostKeys = [newKey(), newKey('rsa')];
    const device = await startNetconfDevice({ hostKeys });
    await linkTo(device, { pin: { key: hostKeys[1].line } }).connect();
    expect(device.connections).toBe(1);
  });

  it('is never learnt in place of one that cannot be read', async () => {
    const pin = { key: 'ssh-rsa AAAA' };
    expect((await failureOf(await startNetconfDevice(), { pin })).message).toContain('"host-key" is neither');
  });
});

describe('a device that does not answer', () => {
  it('is named at once if it is down', async () => {
    const gone = await listen(() => {});
    await once(gone.server.close(), 'close');
    expect((await failureOf(gone)).message).toBe('The device "r1" cannot be reached. It refused the connection.');
  });

  it.each(['time', 'signal'])('is left when the %s says so', async (cause) => {
    const [clock, controller] = [new FakeClock(), new AbortController()];
    const silent = await listen((socket) => socket.resume());
    const failure = linkTo(silent, { context: { clock } })
      .connect(controller.signal)
      .catch((error) => error);
    const [socket] = await once(silent.server, 'connection');
    const closed = once(socket, 'close').catch(() => {});
    if (cause === 'time') await clock.advance(30_000);
    else controller.abort();
    expect((await failure).message).toContain(cause === 'time' ? 'within 30000 ms' : 'given up');
    await closed;
  });

  it('is lost when keep-alives go unanswered', async () => {
    const device = await startNetconfDevice();
    let freeze = () => {};
    const relay = await listen((socket) => {
      const onward = connect(device.port, device.host).on('error', () => {});
      socket.pipe(onward).pipe(socket);
      freeze = () => onward.unpipe(socket);
    });
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    const { lost } = await connectTo({ ...device, port: relay.port });
    freeze();
    vi.advanceTimersByTime(40_000);
    expect((await lost).message).toContain('It stopped answering keep-alives.');
  });
});
