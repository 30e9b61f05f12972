import type { Logger } from 'pino';
import type { BranchNode } from '../../data/node.js';
import { chooseMembers } from '../../data/validation/unions/choose-members.js';
import { validateTree } from '../../data/validation/validate-tree.js';
import { RestconfError } from '../../errors.js';
import type { Schema } from '../../yang/schema.js';
import type { CommitLog } from './commit-log.js';
import type { Pending } from './confirmed-commit.js';
import { refitStore } from './refitting/refit-store.js';
import type { StoreAndModules } from './refitting/survey-store.js';
import type { Version } from './running-datastore.js';
import type { Snapshot } from './stored/snapshots.js';

/** Reads the running datastore. Data that the schema has no place for is an error, and stays as it is. */
export async function loadVersion(log: CommitLog, options: StoreAndModules, logger: Logger): Promise<Version> {
  const { schema, initial } = options;
  await refitStore(options);
  const stored = await log.load(initial);
  // A row has a value's text and JSON type, which several members of a union may share.
  const snapshot = { ...stored, root: chooseMembers(schema, stored.root) };
  const fault = faultIn(snapshot.root, schema);
  if (fault !== undefined) {
    const advice = 'The configuration is not valid for these modules, so the next edit must mend it';
    logger.warn({ path: fault.details.path }, `${advice}: ${fault.message}`);
  }
  return { ...snapshot, isValid: fault === undefined, pending: await loadPending(log, snapshot, schema) };
}

async function loadPending(log: CommitLog, latest: Snapshot, schema: Schema): Promise<Pending | undefined> {
  const { user = '', unconfirmed } = log.history.get(latest.sequence) ?? {};
  if (unconfirmed === undefined) return undefined;
  const root = chooseMembers(schema, await log.rootAt(latest, unconfirmed.base));
  return { ...unconfirmed, user, root, isValid: faultIn(root, schema) === undefined };
}

function faultIn(root: BranchNode, schema: Schema): RestconfError | undefined {
  try {
    validateTree(schema, root);
    return undefined;
  } catch (error) {
    if (error instanceof RestconfError) return error;
    throw error;
  }
}
