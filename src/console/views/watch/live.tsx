import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Client, Terms } from '../../../client/client.js';
import { useMount } from '../../gateway/mount.js';
import { useSubscription } from '../../gateway/use-subscription.js';
import { useThrottle } from '../../gateway/use-throttle.js';
import { firstOf } from '../../model/flatten.js';
import type { Place } from '../../model/place.js';
import { CurlButton } from '../../parts/curl-button.js';
import { Empty } from '../../parts/empty.js';
import { Failure } from '../../parts/failure.js';
import { FeedStatus } from '../../parts/feed-status.js';
import { SearchBox } from '../../parts/search-box.js';
import { headings, Table } from '../../parts/table.js';
import { Charts } from './charts.js';
import { EventLog, type LoggedEvent } from './event-log.js';
import { EventRow } from './event-row.js';
import { Numbers } from './numbers.js';

/** Events are taken as they come, but drawn only this often, and only the newest. So a flood costs little more. */
const DRAW_MS = 150;
const ROWS = 50;

interface Props {
  readonly terms: Terms;
  /** What the terms select, if its numbers are to be charted. */
  readonly place?: Place;
  /** The controls that choose the terms. */
  readonly children: ComponentChildren;
}

/** A subscription's events. A pause holds the screen, and what arrives meanwhile is there when it ends. */
export function Live({ terms, place, children }: Props): VNode {
  const { client } = useMount();
  const subject = JSON.stringify(terms);
  const { log, numbers } = useMemo(() => ({ log: new EventLog(), numbers: place && new Numbers(place) }), [subject]);
  const [, draw] = useThrottle(DRAW_MS);
  const feed = useSubscription(client, terms, (notification) => {
    log.add(notification);
    numbers?.add(notification);
    draw();
  });
  const [pause, setPause] = useState<{ log: EventLog; events: readonly LoggedEvent[]; count: number }>();
  const held = pause?.log === log ? pause : undefined;
  const [filter, setFilter] = useState('');
  const [mostRows, setMostRows] = useState(ROWS);
  const hold = (): void => setPause(held ?? { log, events: log.snapshot(), count: log.count });
  const events = held?.events ?? log.snapshot();
  const count = held?.count ?? log.count;
  const { first: rows, hasMore } = firstOf(matching(events, filter), held ? mostRows : ROWS);
  const tally = [
    `${count.toLocaleString('en')} received`,
    events.length < count && `the last ${events.length.toLocaleString('en')} kept`,
    held && `${(log.count - count).toLocaleString('en')} more since the pause`,
  ];
  const subscribe = (from: Client): Promise<unknown> => from.subscribe(terms)[Symbol.asyncIterator]().next();
  return (
    <>
      <div class="toolbar">
        {children}
        <div class="actions">
          <FeedStatus feed={feed} />
          <CurlButton action={subscribe} />
          <button type="button" onClick={held ? () => [setPause(undefined), setMostRows(ROWS)] : hold}>
            {held ? 'Resume' : 'Pause'}
          </button>
        </div>
      </div>
      <Failure error={feed.error} onRetry={feed.status === 'ended' ? feed.restart : undefined} />
      {numbers && <Charts numbers={numbers} version={count} />}
      <div class="toolbar">
        <SearchBox label="Filter the events" onSearch={setFilter} />
        <span class="muted tally">{tally.filter(Boolean).join(', ')}</span>
      </div>
      {rows.length > 0 ? (
        <Table label="Events" class="events" head={headings('Time', 'Event', 'Content')}>
          {rows.map((event) => (
            <EventRow key={event.number} event={event} />
          ))}
        </Table>
      ) : (
        feed.status !== 'ended' && <Empty title={count === 0 ? 'Waiting for the first event' : 'No event matches'} />
      )}
      {hasMore && (
        <button type="button" class="older" onClick={() => [hold(), setMostRows(rows.length + 4 * ROWS)]}>
          {held ? 'Show older' : 'Pause and show older'}
        </button>
      )}
    </>
  );
}

function* matching(events: readonly LoggedEvent[], filter: string): Generator<LoggedEvent> {
  // The text is JSON, so a quotation mark or a backslash is sought as JSON writes it.
  const words = filter.split(/\s+/).map((word) => JSON.stringify(word.toLowerCase()).slice(1, -1));
  for (const event of events) if (words.every((word) => event.text.includes(word))) yield event;
}
