import { DeviceAdapter } from '../../../src/adapters/device/device-adapter.js';
import { applyEdit } from '../../../src/data/apply-edit.js';
import { configOnly } from '../../../src/data/config-only.js';
import { branchNode, isKey, isVacant, listNode } from '../../../src/data/node.js';
import { formatResourcePath } from '../../../src/data/resource-path.js';
import { settleWhole } from '../../../src/data/validation/settle-whole.js';
import { treeOf } from '../../support/data.js';
import { FakeClock } from '../../support/fake-clock.js';
import { labSchema } from '../../support/lab.js';
import { recordingLogger } from '../../support/recording-logger.js';

/** A device in memory. It gives nothing beyond the scope that it is asked for, and notes each scope. */
export class MemorySession {
  warnings = [];
  traits = { canWrite: true, canConfirm: true, announcesChanges: false, shortestPeriodMs: 1000 };
  scopes = [];
  isIncomplete = false;
  isCutShort = false;
  isChecked = true;
  /** Awaited by each read, and by each write after its plan. */
  hitch = async () => {};

  constructor(data = {}, schema = labSchema) {
    this.schema = schema;
    this.set(data);
  }

  set(data) {
    this.root = treeOf(this.schema, data);
  }

  listen() {}

  async read(datastore, scope) {
    const root = this.#within(datastore, scope);
    await this.hitch();
    return { root, isIncomplete: this.isIncomplete, isCutShort: this.isCutShort };
  }

  async write({ scope, plan }) {
    const transition = plan(this.#within('running', scope));
    await this.hitch();
    const after = transition.changes.reduce(applyEdit, this.root);
    this.root = this.isChecked ? settleWhole(this.schema, this.root, after) : after;
    return transition;
  }

  async endPending() {}

  async close() {}

  #within(datastore, scope) {
    this.scopes.push(
      scope.map((path) => path.map(({ schema, key }) => formatResourcePath([{ schema, key }])).join('')),
    );
    return cut(datastore === 'running' ? configOnly(this.root) : this.root, scope) ?? branchNode(this.schema.root, []);
  }
}

/** An entry that holds nothing of the scope is left out, as SNMP would. */
function cut(node, paths) {
  if (paths.some((path) => path.length === 0)) return node;
  const children = (node.children ?? []).flatMap((child) => {
    const here = paths.filter(([step]) => step.schema === child.schema);
    const below = (key) =>
      here.filter(([step]) => step.key === undefined || step.key === key).map((path) => path.slice(1));
    if (child.kind !== 'list') return cut(child, below()) ?? [];
    const entries = [...child.entries].flatMap(({ key, value }) => cut(value, below(key)) ?? []);
    return entries.length === 0 ? [] : listNode(child.schema, entries);
  });
  if (children.length === 0) return undefined;
  const keys = node.children.filter((child) => isKey(child.schema) && !children.includes(child));
  const kept = branchNode(node.schema, [...keys, ...children], node.annotations);
  return isVacant(kept) ? undefined : kept;
}

export function adapt(session = new MemorySession()) {
  const [clock, commits] = [new FakeClock(), []];
  const record = async (commit) => void commits.push(commit);
  const adapter = new DeviceAdapter(session, {
    name: 'edge',
    clock,
    logger: recordingLogger().logger,
    pollMs: 5000,
    record,
  });
  return { adapter, session, clock, commits };
}
