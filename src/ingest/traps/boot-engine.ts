import { randomBytes } from 'node:crypto';
import type { Clock } from '../../clock.js';
import type { KeyValue } from '../../storage/storage.js';
import type { EngineState } from './read-message.js';

const KEY = 'snmp-engine';
/** RFC 3411 §5: no enterprise, and octets of our own choice. */
const ID_PREFIX = '8000000005';
const RANDOM_BYTES = 7;
const STORED = /^((?:[\da-f]{2}){5,32}) (\d{1,9})$/;
const BOOTS_COUNTED_FROM = Date.UTC(2025, 0);
const MS_FOR_A_BOOT = 10_000;

/** The gateway's SNMP engine as it is now. The receiver of an inform is the authoritative one (RFC 3414 §1.5.1). */
export type OwnEngine = () => EngineState;

/** Counts a boot, which is on disk before any message is judged by it (RFC 3414 §2.2.2). */
export async function bootEngine(keyValue: KeyValue, clock: Clock): Promise<OwnEngine> {
  const [, stored, lastBoots = '0'] = STORED.exec((await keyValue.get(KEY)) ?? '') ?? [];
  const hex = stored ?? ID_PREFIX + randomBytes(RANDOM_BYTES).toString('hex');
  const boots = Number(lastBoots) + 1;
  await keyValue.put(KEY, `${hex} ${boots}`);
  const id = Buffer.from(hex, 'hex');
  const start = clock.now();
  return () => ({ id, boots, time: Math.max(0, Math.floor((clock.now() - start) / 1000)) });
}

/**
 * For a restored store. A sender refuses an engine whose boots have fallen (RFC 3414 §3.2.7b), and a backup lacks the
 * starts that came after it. So the count moves up to one that grows with the date, faster than a gateway's own.
 */
export async function skipBoots(keyValue: KeyValue, now: number): Promise<void> {
  const [, hex, boots] = STORED.exec((await keyValue.get(KEY)) ?? '') ?? [];
  const byDate = Math.floor((now - BOOTS_COUNTED_FROM) / MS_FOR_A_BOOT);
  if (hex !== undefined) await keyValue.put(KEY, `${hex} ${Math.max(Number(boots), byDate)}`);
}
