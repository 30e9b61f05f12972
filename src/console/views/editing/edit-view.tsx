import type { VNode } from 'preact';
import { useMount } from '../../gateway/mount.js';
import { readNode } from '../../gateway/read-node.js';
import { readPlace } from '../../gateway/read-schema.js';
import { useLoad } from '../../gateway/use-load.js';
import { isBranch, isWholeList, pathOf } from '../../model/place.js';
import { Await } from '../../parts/await.js';
import { Form } from './form.js';
import type { Subject } from './save.js';

/** How many levels of containers one form holds. */
const DEPTH = 4;
const MOST_LEAF_LIST_ENTRIES = 200;

/** Edits the container or the entry at `path`. For a whole list, it adds an entry. */
export function EditView({ path }: { readonly path: string }): VNode {
  const mount = useMount();
  const loaded = useLoad(async (signal): Promise<Subject> => {
    const place = await readPlace(mount, path, DEPTH, signal);
    const step = place.at(-1);
    if (!step?.node.config || !isBranch(step.node) || place.slice(0, -1).some(isWholeList)) {
      throw new Error('Only a container or a list entry of the configuration has a form.');
    }
    if (isWholeList(step)) return { place, step, reading: { members: undefined, etag: undefined } };
    const query = { depth: DEPTH + 1, 'sublist-limit': MOST_LEAF_LIST_ENTRIES };
    return {
      place,
      step,
      reading: await readNode(mount.client, pathOf(place), { datastore: 'running', query, signal }),
    };
  }, path);
  return <Await loaded={loaded}>{(subject) => <Form key={path} subject={subject} onReload={loaded.reload} />}</Await>;
}
