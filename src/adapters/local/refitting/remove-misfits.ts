import { type BareNode, rowsOf } from '../../../mount/stored/bare-tree.js';
import type { Misfit } from '../../../mount/stored/find-misfits.js';
import type { StoredChange } from '../../../mount/stored/stored-change.js';
import type { Storage } from '../../../storage/storage.js';
import { COMMIT_LOG } from '../commit-log.js';
import type { CommitRecord } from '../stored/commit-record.js';
import { MODULES_KEY } from './refit-store.js';
import { type Survey, undoOf } from './survey-store.js';

const COMMENT = 'Removed data that does not fit the modules';

/** Makes the store fit, by commits that the history lists and a rollback can undo. It uses up the survey. */
export async function removeMisfits(storage: Storage, survey: Survey, time: number): Promise<void> {
  const { waiting, misfits } = survey;
  // The next start then reads these commits without modules, as they were made.
  await storage.keyValue.delete(MODULES_KEY);
  const append = (record: CommitRecord): Promise<unknown> =>
    storage.log(COMMIT_LOG).append({ time, data: JSON.stringify(record) });
  if (waiting.length > 0) {
    // In the way back, `create` says that the node is gone, which need not be so after several commits.
    const undo = waiting
      .flatMap(({ changes }) => changes)
      .map((change): StoredChange => (change.operation === 'create' ? { ...change, operation: 'replace' } : change));
    await append({ note: { confirmEvent: 'cancel' }, changes: undoOf(survey), undo });
  }
  if (misfits.length > 0) await append(removalOf(survey));
}

function removalOf({ misfits, tree }: Survey): CommitRecord {
  const steps = misfits.map((misfit) => {
    const step = stepOf(misfit);
    // The rows of a node that is replaced later on must be without this.
    tree.apply(step.change, undefined);
    return step;
  });
  return {
    note: { comment: COMMENT },
    changes: steps.map(({ change }) => change),
    undo: steps.map(({ undo }) => undo).reverse(),
  };
}

function stepOf({ path, node, after, annotationsThatFit }: Misfit): { change: StoredChange; undo: StoredChange } {
  const rows = (of: BareNode): StoredChange['rows'] => [...rowsOf(of, 'commit')];
  if (annotationsThatFit === undefined) {
    return { change: { operation: 'delete', path }, undo: { operation: 'create', path, after, rows: rows(node) } };
  }
  const { annotations: _all, ...others } = node.extras ?? {};
  const extras = annotationsThatFit.length === 0 ? others : { ...others, annotations: annotationsThatFit };
  return {
    change: { operation: 'replace', path, rows: rows({ ...node, extras }) },
    undo: { operation: 'replace', path, rows: rows(node) },
  };
}
