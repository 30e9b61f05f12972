import { BoundedMap } from '../../access/bounded-map.js';
import type { Clock } from '../../clock.js';
import type { Sender } from '../sender.js';
import type { EngineState } from './read-message.js';
import { boundKeyCache } from './usm-keys.js';

/** RFC 3414 §2.2.3 */
export const TIME_WINDOW_SECONDS = 150;
const MOST_ENGINES_OF_A_DEVICE = 16;
/** Beyond those. The keys for a new engine cost milliseconds. */
const NEW_ENGINE_MS = 1000;

interface Known {
  readonly contact: object;
  readonly latest: BoundedMap<Omit<EngineState, 'id'>>;
  addedAt: number;
}

/**
 * The latest boots and time in each device's authentic traps, against replays (RFC 3414 §3.2, step 7b). Many devices
 * restart without counting the boot, so these are forgotten when contact with the device is lost or regained.
 */
export class EngineTimes {
  readonly #clock: Clock;
  readonly #known = new WeakMap<Sender, Known>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Gives the reason to skip a message, if there is one. */
  judge(sender: Sender, { id, boots, time }: EngineState): 'stale' | 'dropped' | undefined {
    const known = this.#knownOf(sender);
    const key = id.toString('hex');
    const latest = known.latest.get(key);
    if (latest === undefined) {
      const now = this.#clock.now();
      const isFull = known.latest.size >= MOST_ENGINES_OF_A_DEVICE;
      if (isFull && Math.abs(now - known.addedAt) < NEW_ENGINE_MS) return 'dropped';
      known.addedAt = now;
      boundKeyCache();
    } else if (boots < latest.boots || (boots === latest.boots && time < latest.time - TIME_WINDOW_SECONDS)) {
      return 'stale';
    }
    known.latest.set(key, { boots, time: boots === latest?.boots ? Math.max(time, latest.time) : time });
    return undefined;
  }

  #knownOf(sender: Sender): Known {
    const { contact } = sender;
    const known = this.#known.get(sender);
    if (known?.contact === contact) return known;
    const fresh: Known = { contact, latest: new BoundedMap(MOST_ENGINES_OF_A_DEVICE), addedAt: 0 };
    this.#known.set(sender, fresh);
    return fresh;
  }
}
