import type { VNode } from 'preact';
import { localName } from '../../../client/local-name.js';
import { useMount } from '../../gateway/mount.js';
import { useLoad } from '../../gateway/use-load.js';
import { isBranch } from '../../model/place.js';
import { Await } from '../../parts/await.js';
import { Empty } from '../../parts/empty.js';
import { Heading } from '../../parts/heading.js';
import { hrefOf } from '../../routing/route.js';
import { isHousekeeping, readTopNodes } from './read-top-nodes.js';

/** It reads no data, since on a device that would be all of it. */
export function RootPanel(): VNode {
  const mount = useMount();
  const { device } = mount;
  const loaded = useLoad((signal) => readTopNodes(mount, signal), '');
  const cards = (isWanted: boolean): VNode[] =>
    (loaded.value ?? [])
      .filter((node) => isHousekeeping(node) === isWanted)
      .map((node) => (
        <a key={node.name} href={hrefOf({ view: isBranch(node) ? 'data' : 'watch', device, path: `/${node.name}` })}>
          <strong>{localName(node.name)}</strong> <small>{node.module}</small>
          <span class="muted">{node.description}</span>
        </a>
      ));
  return (
    <>
      <Heading title={device ?? 'This gateway'} />
      <Await loaded={loaded}>
        {(nodes) => (
          <>
            {nodes.every(isHousekeeping) && (
              <Empty title="No modules of your own">Start the gateway with --yang, or add a device.</Empty>
            )}
            <div class="cards">{cards(false)}</div>
            <h2>About the server</h2>
            <div class="cards">{cards(true)}</div>
          </>
        )}
      </Await>
    </>
  );
}
