import type { Commit } from '../../adapters/local/commit.js';
import type { LocalAdapter } from '../../adapters/local/local-adapter.js';
import { formatTime } from '../../clock.js';
import type { Fields } from '../../data/build-branch.js';
import { diff } from '../../data/diff.js';
import { findNode } from '../../data/find-node.js';
import { narrowChanges } from '../../data/narrow-changes.js';
import type { BranchNode } from '../../data/node.js';
import { numberField, textField } from '../../data/read-fields.js';
import { parseResourcePath } from '../../data/resource-path.js';
import { yangPatchFields } from '../../data/yang-patch-fields.js';
import { RestconfError } from '../../errors.js';
import type { Invocation, Mount } from '../../mount/mount.js';
import { canRead } from '../../mount/rights/readable.js';
import type { InstancePath } from '../../yang/instance-path.js';
import { describeCommit } from './describe-commit.js';
import { serveConfirmation } from './serve-confirmation.js';

/** Gives the gateway's mount its commit history, and the RPCs that ask about commits, undo them and confirm them. */
export function serveHistory(mount: Mount, local: LocalAdapter): void {
  const { log, running } = local;

  mount.provide('yangway:history', (caller) => {
    const rights = mount.policy.rightsOf(caller);
    const { sequence, pending } = running.durable;
    return {
      'last-commit': sequence,
      unconfirmed: pending && {
        user: pending.user,
        deadline: formatTime(pending.deadline),
        'base-commit': pending.base,
      },
      commit: log.history.all().map((commit) => describeCommit(commit, rights)),
    };
  });

  mount.handle('yangway:last-change', async ({ caller, input }) => {
    const rights = mount.policy.rightsOf(caller);
    const path = parseResourcePath(textField(input, 'target') ?? '', mount.schema);
    const { root } = running.durable;
    const isHidden =
      findNode(root, path) !== undefined && findNode(mount.readable(caller, 'running', root), path) === undefined;
    const commit = canRead(rights, path) && !isHidden ? await findLastChange(local, path) : undefined;
    return commit === undefined ? {} : { commit: describeCommit(commit, rights) };
  });

  mount.handle('yangway:rollback', (invocation) => rollBack(mount, local, invocation));

  serveConfirmation(mount, local);
}

/** A node knows its last commit. For one that is gone, it is the latest commit before which it was there. */
async function findLastChange({ log, running }: LocalAdapter, path: InstancePath): Promise<Commit | undefined> {
  const latest = running.durable;
  const node = findNode(latest.root, path);
  if (node !== undefined) return node.stamp && (log.history.get(node.stamp.id) ?? { ...node.stamp, edits: undefined });
  try {
    const id = await log.findRemoval(latest, path);
    return id === undefined ? undefined : log.history.get(id);
  } catch (error) {
    if (isMisfit(error)) return undefined;
    throw error;
  }
}

/** A rollback is an edit like any other: the caller needs the rights for it, and it must leave valid data. */
async function rollBack(mount: Mount, local: LocalAdapter, { caller, input }: Invocation): Promise<Fields> {
  const id = numberField(input, 'to-commit') ?? 0;
  const target = await rootAt(local, id);
  const { root: head } = local.running.head;
  const seconds = numberField(input, 'confirm-timeout');
  const comment = textField(input, 'comment') ?? `Rollback to commit ${id}`;
  const transition = await mount.edit({
    caller,
    edits: narrowChanges(diff(head, target)),
    precondition(root): void {
      if (root !== head) throw new RestconfError('in-use', 'The datastore changed during the rollback. Try again.');
    },
    isDryRun: textField(input, 'dry-run') === 'true',
    confirmWithinMs: seconds && seconds * 1000,
    comment,
  });
  return { 'yang-patch': yangPatchFields('rollback', mount.readableChanges(caller, transition), comment) };
}

async function rootAt({ log, running }: LocalAdapter, id: number): Promise<BranchNode> {
  const latest = running.durable;
  const earliest = Math.min(log.history.first - 1, latest.sequence);
  if (id < earliest || id > latest.sequence) {
    throw new RestconfError(
      'invalid-value',
      `The history reaches from commit ${earliest} to commit ${latest.sequence}.`,
    );
  }
  try {
    return await log.rootAt(latest, id);
  } catch (error) {
    if (!isMisfit(error)) throw error;
    // The cause may quote data that the caller cannot read.
    throw new RestconfError('invalid-value', `The data since commit ${id} does not fit the present modules.`, {
      cause: error,
    });
  }
}

/** The past can be followed only as far back as it fits the present modules. */
function isMisfit(error: unknown): boolean {
  return error instanceof RestconfError && error.status === 400;
}
