import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type JsonObject, memberOf, textOf } from '../../../client/json.js';
import { editsOf } from '../../../client/send-edit.js';
import { useChanges, useMount } from '../../gateway/mount.js';
import { Await } from '../../parts/await.js';
import { CurlButton } from '../../parts/curl-button.js';
import { Diff } from '../../parts/diff.js';
import { Empty } from '../../parts/empty.js';
import { Heading } from '../../parts/heading.js';
import { Pager } from '../../parts/pager.js';
import { ReviewDialog } from '../../parts/review-dialog.js';
import { usePaged } from '../../parts/use-paged.js';

const ROLLBACK = 'yangway:rollback';

export function HistoryView(): VNode {
  const { device } = useMount();
  const changes = useChanges();
  const { loaded, onOffset, read } = usePaged<JsonObject>(
    '/yangway:history/commit',
    { direction: 'backwards' },
    changes,
  );
  const [target, setTarget] = useState<string>();
  const close = (): void => setTarget(undefined);
  return (
    <>
      <Heading title="History">
        <CurlButton action={read} />
      </Heading>
      <div class="toolbar">
        <p class="muted">
          {device === undefined ? 'The latest commits' : 'The writes that went through the gateway'}, newest first.
        </p>
        {loaded.value && <Pager page={loaded.value} offset={loaded.value.offset} onOffset={onOffset} />}
      </div>
      <Await loaded={loaded}>
        {({ entries, offset }) => [
          entries.length === 0 && <Empty title="No commits">There are none yet, or you may not read them.</Empty>,
          entries.map((commit, index) => {
            const canRollBack = device === undefined && offset + index > 0;
            const onRollBack = (): void => setTarget(textOf(commit, 'id'));
            return <Commit key={commit.id} commit={commit} onRollBack={canRollBack ? onRollBack : undefined} />;
          }),
        ]}
      </Await>
      {target !== undefined && (
        <ReviewDialog
          title={`Roll back to commit ${target}?`}
          verb="Roll back"
          isDestructive
          dryRun={async (client) =>
            editsOf(memberOf(await client.invoke(ROLLBACK, { 'to-commit': target, 'dry-run': true }), 'yang-patch'))
          }
          version={changes}
          action={(client) => client.invoke(ROLLBACK, { 'to-commit': target })}
          onDone={() => [close(), onOffset(0)]}
          onClose={close}
        />
      )}
    </>
  );
}

function Commit({ commit, onRollBack }: { readonly commit: JsonObject; readonly onRollBack?: () => void }): VNode {
  const [id, time, user, address] = ['id', 'time', 'user', 'address'].map((name) => textOf(commit, name));
  const edits = editsOf(commit['yang-patch']);
  const comment = textOf(commit, 'yang-patch', 'comment');
  const badges = [textOf(commit, 'confirm-event'), 'outcome-unknown' in commit && 'outcome unknown'];
  const whyNone = 'edits-omitted' in commit ? 'Its edits are not kept here.' : 'It has no edits that you may read.';
  return (
    <article class="commit" aria-label={`Commit ${id}`}>
      <header>
        <h2>#{id}</h2>
        <span class="muted">
          {time && <time dateTime={time}>{new Date(time).toLocaleString()}</time>} by {user ?? 'the gateway'}
          {address && ` from ${address}`}
        </span>
        {badges.map(
          (badge) =>
            badge && (
              <span key={badge} class="badge">
                {badge}
              </span>
            ),
        )}
        {onRollBack && (
          <button type="button" onClick={onRollBack}>
            Roll back to here
          </button>
        )}
      </header>
      {comment && <p>{comment}</p>}
      {edits.length > 0 ? <Diff edits={edits} /> : <p class="muted">{whyNone}</p>}
    </article>
  );
}
