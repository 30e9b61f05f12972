import type { LocalAdapter } from '../../adapters/local/local-adapter.js';
import { buildBranch } from '../../data/build-branch.js';
import { branchField, textField } from '../../data/read-fields.js';
import type { Device } from './device.js';
import { deviceEntry } from './device-entries.js';

const MOST_WARNINGS = 100;
const LONGEST_TEXT = 1024;

/** Puts a device's state in the operational datastore, where subscribers hear of its changes. */
export function showState(local: LocalAdapter, { name, state }: Device, learntKey: string | undefined): void {
  const entry = deviceEntry(local.running.durable.root, name);
  if (entry?.schema.kind !== 'list' || entry.schema.dataParent.kind !== 'container') return;
  const { schema } = entry;
  const netconf = branchField(entry, 'netconf');
  const isLearnt = netconf !== undefined && textField(netconf, 'host-key') === undefined && learntKey !== undefined;
  const warnings = [...new Set(state.warnings)];
  const more = warnings.splice(MOST_WARNINGS).length;
  const node = buildBranch(local.schema, schema, {
    name,
    netconf: isLearnt ? { 'learnt-host-key': learntKey } : undefined,
    status: state.status,
    'last-error': state.lastError && asValue(state.lastError),
    warning: [...warnings.map(asValue), ...(more > 0 ? [`There are ${more} more warnings.`] : [])],
  });
  const path = [{ schema: entry.schema.dataParent }, { schema, key: name }];
  local.updateState({ operation: 'replace', path, node });
}

/** The text may quote a device, and a YANG string cannot hold every character (RFC 7950 §9.4). */
function asValue(text: string): string {
  const short = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return short.replace(/[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu, ' ');
}
