import type { VNode } from 'preact';
import { type JsonObject, memberOf } from '../../../client/json.js';
import { localName } from '../../../client/local-name.js';
import type { NodeOutline } from '../../../outline/node-outline.js';
import { useMount } from '../../gateway/mount.js';
import { remainingOf } from '../../gateway/read-page.js';
import { describeType } from '../../model/describe-type.js';
import { showValue } from '../../model/flatten.js';
import { keySuffix, keysOf } from '../../model/place.js';
import { Table } from '../../parts/table.js';
import { hrefOf } from '../../routing/route.js';
import { type Member, membersOf } from './members-of.js';

const MOST_COLUMNS = 24;

export interface Order {
  readonly by: string;
  readonly isDescending: boolean;
}

interface Props {
  readonly list: NodeOutline;
  readonly path: string;
  /** What a link is to lead to within its entry. */
  readonly sought: string;
  readonly entries: readonly JsonObject[];
  readonly order: Order | undefined;
  readonly onOrder: (order: Order) => void;
}

/** The keys come first, and then the leaves that some entry has. */
export function EntryTable({ list, path, sought, entries, order, onOrder }: Props): VNode {
  const { device } = useMount();
  const isKey = ({ names }: Member): boolean => list.keys?.includes(names.join('/')) ?? false;
  const columns = membersOf(list)
    .filter(({ node, names }) => node.types && entries.some((entry) => memberOf(entry, ...names) !== undefined))
    .sort((a, b) => Number(isKey(b)) - Number(isKey(a)))
    .slice(0, MOST_COLUMNS);

  const head = columns.map(({ node, names }) => {
    const by = names.join('/');
    const direction = order?.isDescending ? 'descending' : 'ascending';
    const label = names.map(localName).join('/');
    const sort = (): void => onOrder({ by, isDescending: order?.by === by && !order.isDescending });
    const title = [describeType(node), node.description].filter(Boolean).join('\n');
    return (
      <th key={by} scope="col" title={title} aria-sort={order?.by === by ? direction : undefined}>
        {node.kind === 'leaf' ? (
          <button type="button" onClick={sort}>
            {label}
          </button>
        ) : (
          label
        )}
      </th>
    );
  });
  return (
    <Table label="Entries" class="entries" head={head}>
      {entries.map((entry, index) => {
        const entryPath = path + keySuffix(keysOf(list, entry));
        const href = hrefOf({ view: 'data', device, path: sought === '' ? entryPath : `${entryPath}/${sought}` });
        return (
          <tr key={index}>
            {columns.map((column) => (
              <td key={column.names.join('/')} class="value">
                {isKey(column) ? <a href={href}>{cellOf(entry, column)}</a> : cellOf(entry, column)}
              </td>
            ))}
          </tr>
        );
      })}
    </Table>
  );
}

function cellOf(entry: JsonObject, { node, names }: Member): string {
  const parent = memberOf(entry, ...names.slice(0, -1));
  return showValue(memberOf(parent, node.name)) + (remainingOf(parent, node.name) > 0 ? ', …' : '');
}
