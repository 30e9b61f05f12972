import type { VNode } from 'preact';
import { localName } from '../../../client/local-name.js';
import { useMount } from '../../gateway/mount.js';
import { searchSchema } from '../../gateway/read-schema.js';
import { useLoad } from '../../gateway/use-load.js';
import { Await } from '../../parts/await.js';
import { Empty } from '../../parts/empty.js';
import { hrefOf } from '../../routing/route.js';

export function Matches({ search }: { readonly search: string }): VNode {
  const mount = useMount();
  const loaded = useLoad((signal) => searchSchema(mount, search, signal), search);
  return (
    <Await loaded={loaded}>
      {({ matches, more }) => (
        <div class="matches">
          {matches.length === 0 && <Empty title="No match">No node has that in its name or its description.</Empty>}
          {matches.map(({ path, description }) => (
            <a key={path} href={hrefOf({ view: 'data', device: mount.device, path })} title={description}>
              {localName(path.slice(path.lastIndexOf('/') + 1))} <small>{path}</small>
            </a>
          ))}
          {more && <p class="muted">There are more. Type more to narrow them.</p>}
        </div>
      )}
    </Await>
  );
}
