import type { ComponentChildren, VNode } from 'preact';
import { itemsOf, memberOf } from '../../../client/json.js';
import { localName } from '../../../client/local-name.js';
import type { NodeOutline } from '../../../outline/node-outline.js';
import { useMount } from '../../gateway/mount.js';
import { remainingOf } from '../../gateway/read-page.js';
import { describeType } from '../../model/describe-type.js';
import { showValue } from '../../model/flatten.js';
import { isBranch } from '../../model/place.js';
import { Description } from '../../parts/description.js';
import { hrefOf } from '../../routing/route.js';
import type { Member } from './members-of.js';

interface Props {
  readonly member: Member;
  readonly path: string;
  /** The data that holds it. */
  readonly parent: unknown;
  readonly isSought: boolean;
}

export function MemberRow({ member: { node, names }, path, parent, isSought }: Props): VNode {
  const { device } = useMount();
  const name = localName(node.name);
  return (
    <tr class={names.length > 1 ? 'nested' : undefined} aria-current={isSought || undefined}>
      <th scope="row" title={node.module}>
        {isBranch(node) ? <a href={hrefOf({ view: 'data', device, path })}>{name}</a> : name}
      </th>
      <td class="value">{shownValue(node, parent)}</td>
      <td>
        <code>{describeType(node)}</code>
        {!node.config && <span class="badge">state</span>}
        {node.status && <span class="badge">{node.status}</span>}
        {!isBranch(node) && !node.secret && (
          <a class="aside" href={hrefOf({ view: 'watch', device, path })} aria-label={`Watch ${name}`}>
            watch
          </a>
        )}
        <Description text={node.description} />
      </td>
    </tr>
  );
}

function shownValue(node: NodeOutline, parent: unknown): ComponentChildren {
  const value = memberOf(parent, node.name);
  const remark = (text: string): VNode => <span class="muted remark">{text}</span>;
  if (node.secret) return remark('never shown');
  if (node.kind === 'container') return node.presence && remark(value === undefined ? 'absent' : 'present');
  const remaining = remainingOf(parent, node.name);
  if (node.kind === 'list') {
    const count = itemsOf(parent, node.name).length + remaining;
    return remark(`${count.toLocaleString('en')} ${count === 1 ? 'entry' : 'entries'}`);
  }
  if (value === undefined) return remark(node.defaults ? `default: ${node.defaults.join(', ')}` : '—');
  return [showValue(value), remaining > 0 && remark(` and ${remaining} more`), node.units && remark(` ${node.units}`)];
}
