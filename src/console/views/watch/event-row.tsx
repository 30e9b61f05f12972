import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Notification } from '../../../client/client.js';
import { localName } from '../../../client/local-name.js';
import { changesIn } from '../../../client/subscribing/changes-in.js';
import { contentOf } from '../../gateway/read-page.js';
import { type FlatLeaf, firstOf, flatten } from '../../model/flatten.js';
import { readable } from '../../parts/diff.js';
import type { LoggedEvent } from './event-log.js';

const MOST_LEAVES = 14;
const MOST_VALUE_CHARACTERS = 200;
const MOST_SHOWN_CHARACTERS = 200_000;
const clock = new Intl.DateTimeFormat('en', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
  hourCycle: 'h23',
});

/** One line, which opens to the whole event. */
export function EventRow({ event: { notification } }: { readonly event: LoggedEvent }): VNode {
  const [isOpen, setIsOpen] = useState(false);
  const { eventTime, name, content } = notification;
  const summary = useMemo(() => summarize(notification), [notification]);
  const time = Date.parse(eventTime);
  const whole = isOpen ? JSON.stringify({ eventTime, [name]: content }, undefined, 2) : '';
  return (
    <tr>
      <td class="value" title={eventTime}>
        {Number.isNaN(time) ? eventTime : clock.format(time)}
      </td>
      <td title={name}>{localName(name)}</td>
      <td>
        <details onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
          <summary>{summary}</summary>
          <pre>{whole.length > MOST_SHOWN_CHARACTERS ? `${whole.slice(0, MOST_SHOWN_CHARACTERS)}…` : whole}</pre>
        </details>
      </td>
    </tr>
  );
}

function summarize(notification: Notification): string {
  const { first, hasMore } = firstOf(leavesOf(notification), MOST_LEAVES);
  const words = first.map(([path, text]) => `${path}${path && '='}${text.slice(0, MOST_VALUE_CHARACTERS)}`);
  return words.join('  ').replace(/\s*\n\s*/g, ' ') + (hasMore ? ' …' : '');
}

function* leavesOf({ name, content }: Notification): Generator<FlatLeaf> {
  if ('incomplete-update' in content) yield ['', '(incomplete)'];
  for (const { operation, target, value } of changesIn(content)) {
    yield ['', `${operation} ${readable(target)}`];
    yield* flatten(contentOf(value));
  }
  if (name.endsWith(':push-change-update')) return;
  for (const [path, text] of flatten(name.endsWith(':push-update') ? content['datastore-contents'] : content)) {
    yield [path.slice(path.lastIndexOf('/') + 1), text];
  }
}
