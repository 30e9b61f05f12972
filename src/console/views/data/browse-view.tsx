import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useMount } from '../../gateway/mount.js';
import { readPlace } from '../../gateway/read-schema.js';
import { useLoad } from '../../gateway/use-load.js';
import { isBranch, isWholeList, type Place, pathOf } from '../../model/place.js';
import { Await } from '../../parts/await.js';
import { SearchBox } from '../../parts/search-box.js';
import { ListPanel } from './list-panel.js';
import { Matches } from './matches.js';
import { NodePanel } from './node-panel.js';
import { RootPanel } from './root-panel.js';
import { Tree } from './tree.js';

export function BrowseView({ path }: { readonly path: string }): VNode {
  const mount = useMount();
  const [search, setSearch] = useState('');
  const place = useLoad((signal) => readPlace(mount, path, 2, signal), path);
  return (
    <>
      <aside aria-label="Find a node">
        <SearchBox label="Search the models" onSearch={setSearch} />
        {search !== '' && <Matches search={search} />}
        <Tree selected={path} isHidden={search !== ''} />
      </aside>
      <section>
        <Await loaded={place}>{(value) => <Panel key={path} place={value} />}</Await>
      </section>
    </>
  );
}

/** A leaf is shown among its siblings, and a path through a list with no keys stops at that list. */
function Panel({ place }: { readonly place: Place }): VNode {
  const mount = useMount();
  const end = place.findIndex((step) => isWholeList(step) || !isBranch(step.node));
  const stop = place[end];
  const shown = stop === undefined ? place : place.slice(0, isWholeList(stop) ? end + 1 : end);
  const deeper = useLoad(async (signal) => (shown === place ? place : readPlace(mount, pathOf(shown), 2, signal)), '');
  const sought = place.slice(shown.length).map(({ node }) => node.name);
  return (
    <Await loaded={deeper}>
      {(full) => {
        const last = full.at(-1);
        if (last === undefined) return <RootPanel />;
        const Kind = isWholeList(last) ? ListPanel : NodePanel;
        return <Kind place={full} step={last} sought={sought.join('/')} />;
      }}
    </Await>
  );
}
