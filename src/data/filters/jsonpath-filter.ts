import { quote, RestconfError } from '../../errors.js';
import { suggest } from '../../text/suggest.js';
import { Budget } from '../../xpath/budget.js';
import { qualifiedName } from '../../yang/find-child.js';
import type { Schema } from '../../yang/schema.js';
import { plainValueOf } from '../codecs/plain-value-of.js';
import { MOST_STEPS } from '../cursor/accessible-tree.js';
import type { BranchNode } from '../node.js';
import type { EventFilter } from './filter.js';
import { checkJsonPath, evaluateJsonPath, stepsOf } from './json-path.js';

const MEMBER_NAME = /^[A-Za-z_][\w.:-]*$/;

/** All filters share an event's JSON form, for as long as the event lasts. */
const forms = new WeakMap<BranchNode, object>();

/** An event passes if the path selects something in its JSON form. */
export function jsonPathFilter(path: string, schema: Schema): EventFilter {
  checkJsonPath(path, 'stream-xpath-filter');
  requireKnownStart(path, schema);
  return {
    matches(root, budget = new Budget(MOST_STEPS)): boolean {
      const json: object = forms.get(root) ?? Object(plainValueOf(root.children, schema));
      forms.set(root, json);
      return evaluateJsonPath(path, json, () => budget.spend()).length > 0;
    },
  };
}

function requireKnownStart(path: string, { root }: Schema): void {
  const [, first = ''] = stepsOf(path);
  const nodes = [...root.notifications, ...root.dataChildren];
  const names = nodes.map(qualifiedName);
  if (!MEMBER_NAME.test(first) || names.includes(first)) return;
  const namesake = nodes.find(({ name }) => name === first);
  const hint = namesake ? ` Did you mean "${qualifiedName(namesake)}"?` : suggest(first, names);
  throw new RestconfError(
    'invalid-value',
    `No event starts with ${quote(first)}. The path starts at the notification, as in $['module:name'].${hint}`,
  );
}
