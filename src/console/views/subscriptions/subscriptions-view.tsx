import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { itemsOf, type JsonObject, memberOf, textOf } from '../../../client/json.js';
import { SN } from '../../../client/subscribing/names.js';
import { Await } from '../../parts/await.js';
import { ConfirmDialog } from '../../parts/confirm-dialog.js';
import { CurlButton } from '../../parts/curl-button.js';
import { Empty } from '../../parts/empty.js';
import { Heading } from '../../parts/heading.js';
import { Pager } from '../../parts/pager.js';
import { headings, Table } from '../../parts/table.js';
import { usePaged } from '../../parts/use-paged.js';
import { describeTerms } from './describe-terms.js';

/** The gateway works this list out at each read, so no change of it is pushed. */
const POLL_MS = 1000;
const HEAD = ['Id', 'Receiver', 'Source', 'State', 'Sent', 'Excluded', 'Queued bytes', 'End'];
const COUNTERS = ['sent-event-records', 'excluded-event-records', 'yangway-subscriptions:queued-bytes'];

export function SubscriptionsView(): VNode {
  const { loaded, onOffset, read } = usePaged<JsonObject>(`/${SN}:subscriptions/subscription`, {}, 0);
  const [doomed, setDoomed] = useState<unknown>();
  const isPolling = loaded.value !== undefined && loaded.error === undefined;
  useEffect(() => {
    const timer = setInterval(() => isPolling && !document.hidden && loaded.reload(), POLL_MS);
    return () => clearInterval(timer);
  }, [isPolling]);
  const close = (): void => setDoomed(undefined);
  return (
    <>
      <Heading title="Subscriptions">
        <CurlButton action={read} />
      </Heading>
      <div class="toolbar">
        <p class="muted">Each open tab of this console has one, to hear of changes.</p>
        {loaded.value && <Pager page={loaded.value} offset={loaded.value.offset} onOffset={onOffset} />}
      </div>
      <Await loaded={loaded}>
        {({ entries }) =>
          entries.length > 0 ? (
            <Table label="Subscriptions" class="stacked" head={headings(...HEAD)}>
              {entries.map((entry) => (
                <Row key={entry.id} subscription={entry} onKill={() => setDoomed(entry.id)} />
              ))}
            </Table>
          ) : (
            <Empty title="No subscriptions" />
          )
        }
      </Await>
      {doomed !== undefined && (
        <ConfirmDialog
          title={`Kill subscription ${doomed}?`}
          verb="Kill"
          isDestructive
          action={(client) => client.invoke(`${SN}:kill-subscription`, { id: doomed })}
          onDone={() => [close(), loaded.reload()]}
          onClose={close}
        >
          <p>Its receiver gets subscription-terminated, and may subscribe again.</p>
        </ConfirmDialog>
      )}
    </>
  );
}

function Row({ subscription, onKill }: { readonly subscription: JsonObject; readonly onKill: () => void }): VNode {
  const [receiver] = itemsOf(subscription, 'receivers', 'receiver');
  const state = textOf(receiver, 'state');
  const { source, filter } = describeTerms(subscription);
  return (
    <tr>
      <th scope="row">{String(subscription.id)}</th>
      <td>{textOf(receiver, 'name')}</td>
      <td>
        {source}
        {filter && <code class="line">{filter}</code>}
      </td>
      <td>
        <span class={`status ${state === 'active' ? 'good' : 'warn'}`}>{state}</span>
      </td>
      {COUNTERS.map((name, index) => (
        <td key={name} class="value" data-label={HEAD[4 + index]}>
          {BigInt(textOf(receiver, name) ?? 0).toLocaleString('en')}
        </td>
      ))}
      <td>
        <button type="button" aria-label={`Kill ${memberOf(subscription, 'id')}`} onClick={onKill}>
          Kill
        </button>
      </td>
    </tr>
  );
}
