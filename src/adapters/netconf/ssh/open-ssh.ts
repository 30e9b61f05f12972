import type { LinkContext } from '../../device/device-session.js';
import type { CallHome } from '../call-home.js';
import type { NetconfSettings } from '../netconf-settings.js';
import { findLegacyAlgorithm, LEGACY_HINT } from './algorithms.js';
import { dial } from './dial.js';
import { describeChangedKey, formatKey, type Pin, parsePin, pinOf } from './host-key.js';
import { loginMethodsOf } from './login-methods.js';
import { type SshConnection, SshFailure } from './ssh-connection.js';

/** A connection to the device with the pinned key, logged in. The signal ends it, then or later. */
export async function openSsh(
  settings: NetconfSettings,
  { clock, timeoutMs }: LinkContext,
  callHome: CallHome | undefined,
  signal: AbortSignal,
): Promise<SshConnection> {
  const methods = loginMethodsOf(settings);
  const pin = await readPin(settings);
  const { host, allowsLegacyAlgorithms } = settings;
  if (settings.callsHome && callHome === undefined) {
    throw new SshFailure('It is to call home, but the gateway does not listen for calls.');
  }
  signal.throwIfAborted();
  const connection = await (settings.callsHome && callHome !== undefined
    ? callHome.expect({ host, pin, allowsLegacyAlgorithms, timeoutMs, signal })
    : dial(settings, pin));
  const abort = (): void => connection.end('The gateway closed the connection.');
  if (signal.aborted) abort();
  signal.addEventListener('abort', abort);
  connection.ended.then(() => signal.removeEventListener('abort', abort));
  const cancel = clock.after(timeoutMs, () =>
    connection.end(`It did not complete an SSH login within ${timeoutMs} ms.`),
  );
  try {
    const { hostKey, algorithms } = await connection.handshake;
    // A call's algorithms are agreed before it is known whose it is.
    const legacy = allowsLegacyAlgorithms ? undefined : findLegacyAlgorithm(algorithms);
    if (legacy !== undefined) throw new SshFailure(`It needs the algorithm ${legacy}. ${LEGACY_HINT}`);
    if (pin === undefined) await settings.hostKey.learn(formatKey(hostKey));
    else if (pin.fingerprint !== pinOf(hostKey).fingerprint) throw new SshFailure(describeChangedKey(hostKey, pin));
    await connection.logIn(methods);
    return connection;
  } catch (error) {
    abort();
    throw error;
  } finally {
    cancel();
  }
}

async function readPin({ hostKey }: NetconfSettings): Promise<Pin | undefined> {
  const text = await hostKey.get();
  const pin = text === undefined ? undefined : parsePin(text);
  if (text === undefined || pin !== undefined) return pin;
  throw new SshFailure('Its "host-key" is neither a line of a .pub file nor a SHA256: fingerprint.');
}
