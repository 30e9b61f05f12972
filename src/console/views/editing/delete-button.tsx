import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Client, Edit } from '../../../client/client.js';
import { useChanges, useMount } from '../../gateway/mount.js';
import { type Place, pathOf, placeAbove, titleOf } from '../../model/place.js';
import { ReviewDialog } from '../../parts/review-dialog.js';
import { hrefOf } from '../../routing/route.js';

/** It deletes what was reviewed: if the node changes after its dry run, If-Match fails. */
export function DeleteButton({ place }: { readonly place: Place }): VNode {
  const { device } = useMount();
  const changes = useChanges();
  const [isReviewing, setIsReviewing] = useState(false);
  const etag = useRef<string | undefined>(undefined);
  const path = pathOf(place);

  async function dryRun(client: Client): Promise<readonly Edit[]> {
    const ifMatch = (await client.get(path, { datastore: 'running', query: { depth: 1 } })).etag;
    const { patch } = await client.delete(path, { ifMatch, dryRun: true });
    etag.current = ifMatch;
    return patch?.edit ?? [];
  }

  return (
    <>
      <button type="button" onClick={() => setIsReviewing(true)}>
        Delete
      </button>
      {isReviewing && (
        <ReviewDialog
          title={`Delete ${place.slice(-1).map(titleOf)}?`}
          verb="Delete"
          isDestructive
          dryRun={dryRun}
          version={changes}
          action={(client) => client.delete(path, { ifMatch: etag.current })}
          onDone={() => location.assign(hrefOf({ view: 'data', device, path: pathOf(placeAbove(place)) }))}
          onClose={() => setIsReviewing(false)}
        />
      )}
    </>
  );
}
