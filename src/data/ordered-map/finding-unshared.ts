import type { Work } from '../../work.js';
import type { BTree } from './b-tree.js';

/** A value that knows its key in the tree. */
interface Labelled {
  readonly label: number;
}

/** What is left to look at in a tree, with the next at the end. */
type Rest<Value> = (BTree<number, Value> | Value)[];

const VALUES_IN_A_STEP = 256;

/**
 * The values that are in one tree only, by identity and in key order. It goes through both side by side, and does not
 * open the nodes that they share.
 */
export function* findingUnshared<Value extends Labelled>(
  left: BTree<number, Value>,
  right: BTree<number, Value>,
): Work<[left: Value[], right: Value[]]> {
  const [leftRest, rightRest]: [Rest<Value>, Rest<Value>] = [[left], [right]];
  const [onlyLeft, onlyRight]: [Value[], Value[]] = [[], []];
  for (let count = 1; leftRest.length + rightRest.length > 0; count += 1) {
    const one = leftRest[leftRest.length - 1];
    const other = rightRest[rightRest.length - 1];
    if (one === other) {
      leftRest.pop();
      rightRest.pop();
    } else if (goesFirst(one, other)) advance(leftRest, onlyLeft);
    else advance(rightRest, onlyRight);
    if (count % VALUES_IN_A_STEP === 0) yield;
  }
  return [onlyLeft, onlyRight];
}

/** Of two that start at the same label, the higher may hold the lower. */
function goesFirst<Value extends Labelled>(
  one: Rest<Value>[0] | undefined,
  other: Rest<Value>[0] | undefined,
): boolean {
  if (one === undefined || other === undefined) return other === undefined;
  const ahead = labelOf(other) - labelOf(one);
  return ahead === 0 ? heightOf(one) >= heightOf(other) : ahead > 0;
}

/** Opens the next node, or takes the next value. */
function advance<Value extends Labelled>(rest: Rest<Value>, taken: Value[]): void {
  const next = rest.pop();
  if (next === undefined) return;
  if ('label' in next) taken.push(next);
  else for (const item of next.items.toReversed()) rest.push(item);
}

function labelOf(item: BTree<number, unknown> | Labelled): number {
  return 'label' in item ? item.label : (item.keys[0] ?? 0);
}

function heightOf(item: BTree<number, unknown> | Labelled): number {
  return 'label' in item ? -1 : item.height;
}
