import type { Datastore } from '../../client/client.js';
import type { RestconfError, Status, Terms } from '../../client/index.js';
import { SN } from '../../client/subscribing/names.js';
import { stopSignal } from '../stop-signal.js';
import { checkPath } from './check-path.js';
import { wrongCall } from './failures.js';
import { jsonLine } from './showing/escape-controls.js';
import { formatNotification } from './showing/format-notification.js';
import { formatOf, note, print, terminalWidth } from './showing/print.js';
import { type RemoteOptions, withGateway } from './with-gateway.js';
import { xpathOf } from './xpath-of.js';

interface WatchOptions extends RemoteOptions {
  readonly filter?: string;
  readonly datastore?: Datastore;
  /** In milliseconds, as is the next. */
  readonly period?: number;
  readonly dampening?: number;
  readonly stream?: string;
  readonly since?: Date;
  readonly until?: Date;
  readonly count?: number;
}

export function watch(path: string | undefined, options: WatchOptions): Promise<void> {
  if (path !== undefined) {
    checkPath(path);
    if ((options.filter ?? options.stream ?? options.since) !== undefined) {
      throw wrongCall('A path names data, so it does not go with --filter, --stream or --since.');
    }
  }
  return withGateway(options, async (remote) => {
    const filter = path === undefined ? options.filter : await xpathOf(path, remote);
    const stop = new AbortController();
    void stopSignal().then(() => stop.abort());
    const terms = termsOf(path !== undefined, filter, options);
    let left = options.count ?? Infinity;
    for await (const notification of remote.client.subscribe(terms, { signal: stop.signal, onStatus: reporter() })) {
      const isTable = formatOf(options) === 'table';
      const isRead = await print(
        isTable ? formatNotification(notification, terminalWidth()) : [jsonLine(notification)],
      );
      if (!notification.name.startsWith(`${SN}:`)) left -= 1;
      if (!isRead || left === 0) break;
    }
  });
}

function termsOf(hasPath: boolean, filter: string | undefined, options: WatchOptions): Terms {
  const { datastore = 'operational', period, dampening, until: stopTime } = options;
  if (period !== undefined) return { datastore, filter, stopTime, periodMs: period };
  if (hasPath || (options.datastore ?? dampening) !== undefined) {
    return { datastore, filter, stopTime, onChange: { dampeningMs: dampening } };
  }
  return { stream: options.stream ?? 'NETCONF', filter, stopTime, replayStartTime: options.since };
}

/** A gateway that is not there at the start is more likely a wrong URL than an outage, so that is not waited out. */
function reporter(): (status: Status, error?: RestconfError) => void {
  let last: Status | undefined;
  return (status, error) => {
    if (error !== undefined && last === 'connecting') throw error;
    if (error !== undefined && last === 'open') note(`${error.message} Reconnecting.`);
    if (status === 'open' && last === 'reconnecting') note('Connected again.');
    if (status === 'open' && last === 'connecting' && process.stderr.isTTY) note('Watching. Ctrl-C ends it.');
    last = status;
  };
}
