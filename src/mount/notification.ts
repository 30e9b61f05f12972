import { formatTime } from '../clock.js';
import { buildBranch, type Fields } from '../data/build-branch.js';
import type { Edit } from '../data/edit.js';
import { type BranchNode, branchNode } from '../data/node.js';
import { findNamed } from '../yang/find-child.js';
import type { Schema } from '../yang/schema.js';
import type { Rights } from './rights/rights.js';

export interface Notification {
  /** A `date-and-time` */
  readonly eventTime: string;
  /** A tree that holds the notification, within its ancestors if it is nested, and nothing else. */
  readonly root: BranchNode;
  /** For an event that tells of data: what a reader may have of it, if anything. */
  readonly restrict?: (rights: Rights) => Notification | undefined;
  /** What a netconf-config-change was made from, so that a log can make it again, with its `restrict`. */
  readonly cause?: { readonly changes: readonly Edit[]; readonly author: Author };
}

/** Undefined for the gateway itself. Only a device's own events name a NETCONF session. */
export type Author =
  { readonly user: string; readonly address: string; readonly sessionId?: number | undefined } | undefined;

/** A top-level notification of the gateway's own. */
export function buildNotification(
  schema: Schema,
  [module, name]: readonly [module: string, name: string],
  fields: Fields,
  time: number,
): Notification {
  const message = findNamed(schema.root.notifications, module, name);
  if (message === undefined) throw new RangeError(`The schema has no notification ${module}:${name}`);
  return { eventTime: formatTime(time), root: branchNode(schema.root, [buildBranch(schema, message, fields)]) };
}
