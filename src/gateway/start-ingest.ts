import type { Logger } from 'pino';
import type { Clock } from '../clock.js';
import type { Fields } from '../data/build-branch.js';
import { listenError } from '../http/listen-error.js';
import { HostAddresses } from '../ingest/host-addresses.js';
import type { Endpoint, IngestContext, IngestListener } from '../ingest/ingest-context.js';
import { listenForSyslog } from '../ingest/syslog/listen-for-syslog.js';
import type { Counter } from '../ingest/tally.js';
import { bootEngine } from '../ingest/traps/boot-engine.js';
import type { KeyValue } from '../storage/storage.js';
import { senderOf } from './devices/sender-of.js';
import type { Sites } from './open-sites.js';
import { formatAddress, parseAddress } from './settings/parse-address.js';
import type { Settings } from './settings/settings.js';

const OF_BOTH = [
  'received',
  'published',
  'malformed',
  'unknown-sender',
  'device-not-ready',
  'dropped',
  'failed',
] as const;
const COUNTERS: Readonly<Record<'syslog' | 'snmp-traps', readonly Counter[]>> = {
  syslog: [...OF_BOTH, 'closed-connections'],
  'snmp-traps': [...OF_BOTH, 'wrong-credentials', 'stale', 'repeated'],
};

interface IngestOptions {
  readonly sites: Pick<Sites, 'own' | 'fleet'>;
  readonly keyValue: KeyValue;
  readonly clock: Clock;
  readonly logger: Logger;
  /** Is given the way to stop each part that has started. */
  onStarted(stop: () => Promise<void> | void): void;
}

/** Opens the ports for syslog and traps that the settings ask for, and shows their counters. */
export async function startIngest({ syslog, snmpTraps }: Settings, options: IngestOptions): Promise<void> {
  const { sites, keyValue, clock, logger, onStarted } = options;
  const states = new Map<string, () => Fields>();
  sites.own.mount.provide('yangway:listeners', () => Object.fromEntries([...states].map(([name, of]) => [name, of()])));
  if (syslog === undefined && snmpTraps === undefined) return;
  const context: IngestContext = { clock, logger, findSenders: followFleet(options) };

  async function open(
    name: keyof typeof COUNTERS,
    setting: string,
    listen: (endpoint: Endpoint) => Promise<IngestListener>,
    more: Fields = {},
  ): Promise<void> {
    const { host, port } = parseAddress(setting);
    const listener = await listen({ host, port }).catch((error) => {
      throw listenError(host, port, error);
    });
    onStarted(() => listener.close());
    const fixed = { address: formatAddress({ host, port: listener.port }), ...more };
    logger.info(fixed, `Listening for ${name === 'syslog' ? name : 'traps and informs'}`);
    states.set(name, () => ({
      ...fixed,
      ...Object.fromEntries(COUNTERS[name].map((counter) => [counter, listener.tally.get(counter)])),
      overflowed: listener.overflows(),
    }));
  }

  if (syslog !== undefined) await open('syslog', syslog, (endpoint) => listenForSyslog(endpoint, context));
  if (snmpTraps === undefined) return;
  const { listenForTraps } = await import('../ingest/traps/listen-for-traps.js');
  const engine = await bootEngine(keyValue, clock);
  const more = {
    'engine-id': engine()
      .id.toString('hex')
      .replace(/..(?!$)/g, '$&:'),
  };
  await open('snmp-traps', snmpTraps, (endpoint) => listenForTraps(endpoint, engine, context), more);
}

function followFleet({ sites: { own, fleet }, clock, onStarted }: IngestOptions): IngestContext['findSenders'] {
  const addresses = new HostAddresses(clock);
  let cancel: (() => void) | undefined;
  const follow = (): void => {
    cancel = undefined;
    addresses.follow(fleet.all().flatMap(({ settings }) => settings?.host ?? []));
  };
  // A device with new settings shows a new status. All the changes of one turn are followed together.
  const stopWatching = own.mount.adapter.watch({
    onChange(): void {
      cancel ??= clock.after(0, follow);
    },
  });
  onStarted(() => {
    stopWatching();
    cancel?.();
    addresses.follow([]);
  });
  follow();
  return (address) => addresses.hostsAt(address).flatMap((host) => fleet.atHost(host).map(senderOf));
}
