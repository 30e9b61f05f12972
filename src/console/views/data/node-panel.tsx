import type { VNode } from 'preact';
import type { Client } from '../../../client/client.js';
import { memberOf } from '../../../client/json.js';
import { useChanges, useMount } from '../../gateway/mount.js';
import { type NodeReading, readNode } from '../../gateway/read-node.js';
import { useLoad } from '../../gateway/use-load.js';
import { pathOf } from '../../model/place.js';
import { Await } from '../../parts/await.js';
import { headings, Table } from '../../parts/table.js';
import { DeleteButton } from '../editing/delete-button.js';
import { MemberRow } from './member-row.js';
import { membersOf } from './members-of.js';
import { PanelHeading } from './panel-heading.js';
import type { PanelProps } from './panel-props.js';

/** A container or a list entry. */
export function NodePanel({ place, step, sought }: PanelProps): VNode {
  const { client } = useMount();
  const { node } = step;
  const path = pathOf(place);
  const read = (from: Client, signal?: AbortSignal): Promise<NodeReading> =>
    readNode(from, path, { query: { depth: 3, 'sublist-limit': 20 }, signal });
  const loaded = useLoad((signal) => read(client, signal), path, useChanges());
  const exists = loaded.value?.members !== undefined;
  const canBeAbsent = node.presence || node.kind === 'list';
  return (
    <>
      <PanelHeading place={place} step={step} read={read} onRefresh={loaded.reload}>
        {node.config && canBeAbsent && exists && <DeleteButton place={place} />}
      </PanelHeading>
      <Await loaded={loaded}>
        {({ members }) => (
          <>
            {members === undefined && (
              <p class="notice">{canBeAbsent ? 'It does not exist' : 'It holds nothing'}, or you may not read it.</p>
            )}
            <Table label="Members" class="members" head={headings('Name', 'Value', 'Type')}>
              {membersOf(node).map((member) => (
                <MemberRow
                  key={member.names.join('/')}
                  member={member}
                  path={`${path}/${member.names.join('/')}`}
                  parent={memberOf(members, ...member.names.slice(0, -1))}
                  isSought={member.names.join('/') === sought}
                />
              ))}
            </Table>
          </>
        )}
      </Await>
    </>
  );
}
