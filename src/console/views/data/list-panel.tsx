import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { JsonObject } from '../../../client/json.js';
import { xpathLiteral } from '../../../text/xpath-literal.js';
import { useChanges, useMount } from '../../gateway/mount.js';
import { pathOf } from '../../model/place.js';
import { Await } from '../../parts/await.js';
import { Empty } from '../../parts/empty.js';
import { Pager } from '../../parts/pager.js';
import { SearchBox } from '../../parts/search-box.js';
import { usePaged } from '../../parts/use-paged.js';
import { hrefOf } from '../../routing/route.js';
import { EntryTable, type Order } from './entry-table.js';
import { PanelHeading } from './panel-heading.js';
import type { PanelProps } from './panel-props.js';

/** The gateway searches, sorts and pages, so the list can be of any length. */
export function ListPanel({ place, step, sought }: PanelProps): VNode {
  const { device } = useMount();
  const { node } = step;
  const path = pathOf(place);
  const [search, setSearch] = useState('');
  const [order, setOrder] = useState<Order>();
  const query = {
    depth: 3,
    'sublist-limit': 5,
    where: search === '' ? undefined : `contains(.,${xpathLiteral(search)})`,
    'sort-by': order?.by,
    direction: order?.isDescending ? 'backwards' : undefined,
  };
  const { loaded, onOffset, read } = usePaged<JsonObject>(path, query, useChanges());
  return (
    <>
      <PanelHeading place={place} step={step} read={read} onRefresh={loaded.reload} />
      {sought !== '' && (
        <p class="notice">
          <span>
            Choose an entry to see its <code>{sought}</code>, or{' '}
            <a href={hrefOf({ view: 'watch', device, path: `${path}/${sought}` })}>watch it in all of them</a>.
          </span>
        </p>
      )}
      <div class="toolbar">
        <SearchBox label="Search the entries" onSearch={setSearch} />
        {loaded.value && <Pager page={loaded.value} offset={loaded.value.offset} onOffset={onOffset} />}
      </div>
      <Await loaded={loaded}>
        {({ entries }) =>
          entries.length > 0 ? (
            <EntryTable {...{ list: node, path, sought, entries, order }} onOrder={setOrder} />
          ) : (
            <Empty title="No entries">{search !== '' && 'None has a value with that text. Case matters.'}</Empty>
          )
        }
      </Await>
    </>
  );
}
