import type { ComponentChildren, VNode } from 'preact';
import type { Client, Edit } from '../../client/client.js';
import { useMount } from '../gateway/mount.js';
import { useLoad } from '../gateway/use-load.js';
import { Await } from './await.js';
import { ConfirmDialog, type ConfirmProps } from './confirm-dialog.js';
import { Diff } from './diff.js';

/** Each costs a request. */
const MOST_OLD_VALUES = 30;
const DEVICE_ADDRESS = /^\/yangway:devices\/device=[^/]+\/(netconf|snmp)\/(host|port|call-home)$/;

interface Props extends Omit<ConfirmProps, 'children' | 'isReady'> {
  /** Gives the edits that the action would make. */
  readonly dryRun: (client: Client) => Promise<readonly Edit[]>;
  /** The dry run is made again when this changes. */
  readonly version?: number;
  /** What it does that no diff shows. */
  readonly children?: ComponentChildren;
}

/** Shows what an edit would change, before it is made. */
export function ReviewDialog({ dryRun, version, children, ...rest }: Props): VNode {
  const { client, device } = useMount();
  const loaded = useLoad(
    async (signal) => {
      const edits = await dryRun(client);
      const before = await Promise.all(edits.slice(0, MOST_OLD_VALUES).map((edit) => readOld(client, edit, signal)));
      return { edits, before };
    },
    '',
    version,
  );
  const movesDevice = device === undefined && loaded.value?.edits.some(({ target }) => DEVICE_ADDRESS.test(target));
  return (
    <ConfirmDialog {...rest} isReady={loaded.value !== undefined && loaded.error === undefined}>
      <Await loaded={loaded}>
        {(diff) => (diff.edits.length > 0 ? <Diff {...diff} /> : !children && <p>This changes nothing.</p>)}
      </Await>
      {movesDevice && (
        <p class="notice">
          A new address drops a device's stored password, key or community. Type it again to keep it.
        </p>
      )}
      {children}
    </ConfirmDialog>
  );
}

/** The diff is right without it, so one that cannot be read is left out. */
async function readOld(client: Client, { operation, target }: Edit, signal: AbortSignal): Promise<object | undefined> {
  if (operation !== 'replace' && operation !== 'delete') return undefined;
  const reply = await client
    .get(target, { datastore: 'running', query: { 'sublist-limit': 40 }, signal })
    .catch(() => undefined);
  return reply?.data;
}
