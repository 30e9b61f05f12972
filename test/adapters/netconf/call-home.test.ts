import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { listenForCallHome } from '../../../src/adapters/netconf/call-home.js';
import { HOLD_MS, MOST_CALLS_PER_ADDRESS } from '../../../src/adapters/netconf/ssh/switchboard.js';
import { FakeClock } from '../../support/fake-clock.js';
import { newKey, startNetconfDevice } from '../../support/netconf-device.js';
import { recordingLogger } from '../../support/recording-logger.js';
import { linkTo } from './harness.js';

async function listen() {
  const clock = new FakeClock();
  const { logger, logs } = recordingLogger();
  const callHome = await listenForCallHome({ host: '127.0.0.1', port: 0, logger, clock });
  onTestFinished(() => callHome.close());
  const expectCall = (device, pin = {}, settings = {}) =>
    linkTo(device, { callHome, pin, settings: { callsHome: true, ...settings } }).connect();
  const untilTimers = (count) => vi.waitFor(() => expect(clock.pending).toBe(count), { interval: 5, timeout: 10_000 });
  return { port: callHome.port, clock, logs, expectCall, untilTimers };
}

describe('call home', () => {
  it('holds a call until its device is expected, and learns its key', async () => {
    const [{ port, expectCall, untilTimers, clock }, device] = await Promise.all([listen(), startNetconfDevice()]);
    device.callHome(port);
    await untilTimers(1);
    const pin = {};
    const session = await expectCall({ ...device, host: 'localhost' }, pin);
    await clock.advance(HOLD_MS);
    expect(pin.key).toBe(device.hostKey);
    expect((await session.read('running', [[]])).root.children).toEqual([]);
  });

  it('tells devices at one address apart by their keys', async () => {
    const { port, expectCall } = await listen();
    const devices = await Promise.all([startNetconfDevice(), startNetconfDevice({ capabilities: [] })]);
    devices[1].password = 'another';
    const sessions = Promise.all(devices.map((device) => expectCall(device, { key: device.hostKey })));
    for (const device of devices.toReversed()) device.callHome(port);
    expect((await sessions).map(({ traits }) => traits.canWrite)).toEqual([true, false]);
  });

  it.each([
    ['another key', {}, [{ key: newKey().line }], 'Its host key has changed'],
    ['another address', { host: '127.0.0.2' }, [{}], 'It has not called home'],
    ['two devices without keys', {}, [{}, {}], 'Give each its "host-key"'],
  ])('sends no credentials where it expects %s', async (_, differences, pins, reason) => {
    const [{ port, expectCall, untilTimers, clock, logs }, device] = await Promise.all([
      listen(),
      startNetconfDevice(),
    ]);
    const failures = pins.map((pin) => expectCall({ ...device, ...differences }, pin).catch((error) => error));
    await untilTimers(pins.length);
    const socket = device.callHome(port);
    await untilTimers(pins.length + 1);
    if (differences.host === undefined) await vi.waitFor(() => expect(device.handshakes).toBe(1));
    await clock.advance(HOLD_MS);
    expect((await failures[0]).message).toContain(reason);
    await vi.waitFor(() => expect(socket.destroyed).toBe(true));
    expect([device.logins, logs.at(-1).msg]).toEqual([[], 'A call home matched no device']);
  });

  it("does not let one device's legacy algorithms serve another", async () => {
    const [{ port, expectCall, untilTimers }, device] = await Promise.all([
      listen(),
      startNetconfDevice({ algorithms: { cipher: ['aes128-cbc'] } }),
    ]);
    expectCall(device, { key: newKey().line }, { allowsLegacyAlgorithms: true }).catch(() => {});
    const failure = expectCall(device, { key: device.hostKey }).catch((error) => error);
    await untilTimers(2);
    device.callHome(port);
    expect((await failure).message).toContain('It needs the algorithm aes128-cbc');
  });

  it('bounds the calls that wait from one address', async () => {
    const { port, untilTimers, clock } = await listen();
    const call = () =>
      connect(port, '127.0.0.1')
        .on('error', () => {})
        .resume();
    for (let count = 0; count < MOST_CALLS_PER_ADDRESS; count += 1) call();
    await untilTimers(MOST_CALLS_PER_ADDRESS);
    await once(call(), 'close');
    expect(clock.pending).toBe(MOST_CALLS_PER_ADDRESS);
  });

  it('says so if the gateway does not listen', async () => {
    await expect(linkTo({ host: '127.0.0.1' }, { settings: { callsHome: true } }).connect()).rejects.toThrow(
      'does not listen',
    );
  });
});
