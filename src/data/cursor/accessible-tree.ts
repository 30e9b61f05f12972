import { Budget } from '../../xpath/budget.js';
import type { XPathContext } from '../../xpath/context.js';
import { evaluateBoolean, selectNodes } from '../../xpath/evaluate.js';
import type { Expression } from '../../xpath/expression.js';
import type { Schema, ValueSchema } from '../../yang/schema.js';
import type { BranchNode } from '../node.js';
import { type Names, readingsOf } from './canonical-text.js';
import { Conditions } from './conditions.js';
import { Cursor } from './cursor.js';
import { DataSemantics } from './data-semantics.js';
import { SharedVerdicts } from './shared-verdicts.js';

/** Which defaults and containers without presence are in a tree without being stored. */
export type Implicit = 'none' | 'config' | 'all';

export interface NamedExpression extends Names {
  readonly expression: Expression;
}

/** For one expression, with the conditions that it sets off. A path with a predicate takes about 10 for each entry. */
export const MOST_STEPS = 20_000_000;

/** The tree that XPath sees (RFC 7950 §6.4.1). */
export class AccessibleTree {
  readonly schema: Schema;
  readonly implicit: Implicit;
  readonly root: Cursor;
  readonly conditions = new Conditions();
  readonly sharedVerdicts = new SharedVerdicts();
  /** A number is for each evaluation, and a budget for all together. */
  readonly #mostSteps: number | Budget;
  #underWay: { readonly names: Names; readonly budget: Budget } | undefined;

  constructor(schema: Schema, root: BranchNode, implicit: Implicit, mostSteps: number | Budget = MOST_STEPS) {
    this.#mostSteps = mostSteps;
    this.schema = schema;
    this.implicit = implicit;
    this.root = new Cursor(this, undefined, root.schema, root, undefined);
  }

  test(source: NamedExpression, node: Cursor): boolean {
    return this.#evaluate(source, node, evaluateBoolean<Cursor>);
  }

  select(source: NamedExpression, node: Cursor): Cursor[] {
    return this.#evaluate(source, node, selectNodes<Cursor>);
  }

  /** Charges the expression under way, if there is one, for work that XPath cannot see. */
  spend(steps: number): void {
    this.#underWay?.budget.spend(steps);
  }

  /** The values of a leaf that equal a string of the expression under way. */
  spellingsOf(leaf: ValueSchema, text: string): string[] {
    const readings = this.#underWay === undefined ? [] : readingsOf(this.schema, this.#underWay.names, leaf, text);
    return [...new Set([text, ...readings.map((reading) => reading.text)])];
  }

  #evaluate<Result>(
    source: NamedExpression,
    node: Cursor,
    evaluate: (expression: Expression, context: XPathContext<Cursor>) => Result,
  ): Result {
    const outer = this.#underWay;
    const budget =
      outer?.budget ?? (typeof this.#mostSteps === 'number' ? new Budget(this.#mostSteps) : this.#mostSteps);
    const semantics = new DataSemantics(this.schema, source, budget);
    this.#underWay = { names: source, budget };
    try {
      return evaluate(source.expression, { node, defaultModule: source.module, semantics, budget });
    } finally {
      this.#underWay = outer;
    }
  }
}
