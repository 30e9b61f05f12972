import { describe, expect, it, vi } from 'vitest';
import { applyChanges } from '../../../src/data/apply-changes.js';
import { diff } from '../../../src/data/diff.js';
import { settle } from '../../../src/data/validation/settle.js';
import { settleWhole } from '../../../src/data/validation/settle-whole.js';
import { RestconfError } from '../../../src/errors.js';
import { seededData } from '../../support/arbitrary-data.js';
import { Dice } from '../../support/arbitrary-value.js';
import { jsonOf } from '../../support/data.js';
import { schemaOf } from '../../support/schema.js';
import { randomEdits, seeds } from './random-edit.js';
import { randomModel } from './random-model.js';

const TRANSACTIONS = 75;

/** Lets the short lists of these tests have indexes, which the reference goes without. */
const thresholds = vi.hoisted(() => ({ LONGEST_SCANNED: 0, LARGEST_SHARE: 1, MOST_CHANGES_AT_ONCE: 1 }));
vi.mock('../../../src/data/cursor/indexes/thresholds.js', () => thresholds);

function outcomeOf(validate, longestScanned) {
  thresholds.LONGEST_SCANNED = longestScanned;
  try {
    return { root: validate() };
  } catch (error) {
    if (!(error instanceof RestconfError)) throw error;
    return { error };
  }
}

/** Of several violations either may report any, but both put a false `when` first. */
function isSameOutcome(one, other) {
  if (one.root !== undefined && other.root !== undefined) return diff(one.root, other.root).length === 0;
  return one.root === other.root && (one.error.tag === 'unknown-element') === (other.error.tag === 'unknown-element');
}

function show({ root, error }) {
  return root === undefined ? `${error.details.path}: ${error.message}` : JSON.stringify(jsonOf(root));
}

/** A valid tree, as full as can be found: the empty one would give few constraints anything to check. */
function validTree(schema, dice) {
  for (const density of [0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0]) {
    const tree = seededData(schema, dice.below(2 ** 30), { density, leaves: 40 });
    const { root } = outcomeOf(() => settleWhole(schema, tree, tree), Infinity);
    if (root !== undefined) return root;
  }
  return undefined;
}

/** Commits as the local datastore does, and notes which outcomes it has seen. */
function walk(seed, seen) {
  const dice = new Dice(seed);
  const { text } = randomModel(dice);
  const schema = schemaOf(text);
  const nextEdit = randomEdits(schema, dice);
  let before = validTree(schema, dice);
  for (let id = 1; id <= TRANSACTIONS && before !== undefined; id += 1) {
    let after = before;
    for (let count = dice.pick([1, 1, 1, 2, 4]); count > 0; count -= 1) after = nextEdit(after);
    const whole = outcomeOf(() => settleWhole(schema, before, after), Infinity);
    const incremental = outcomeOf(() => settle(schema, before, after), seed % 4 === 0 ? 32 : 0);
    if (!isSameOutcome(whole, incremental)) {
      const outcomes = [{ root: before }, { root: after }, whole, incremental];
      expect.fail(
        [`Seed ${seed}: the model, before, after, whole, incremental`, text, ...outcomes.map(show)].join('\n'),
      );
    }
    const kind = whole.error?.details.appTag ?? whole.error?.tag ?? (whole.root === after ? 'accepted' : 'removal');
    seen[kind] = (seen[kind] ?? 0) + 1;
    if (whole.root !== undefined) before = applyChanges(before, diff(before, whole.root), { id, time: 0 });
    if (id % 25 === 0) before = validTree(schema, dice) ?? before;
  }
}

describe('incremental and whole validation', () => {
  it('give the same verdict and the same tree after any sequence of edits', () => {
    const seen = {};
    for (const seed of seeds(200)) walk(seed, seen);
    expect(Object.keys(seen).sort()).toEqual([
      'accepted',
      'data-not-unique',
      'instance-required',
      'missing-choice',
      'missing-element',
      'must-violation',
      'removal',
      'too-few-elements',
      'too-many-elements',
      'unknown-element',
    ]);
  });
});
