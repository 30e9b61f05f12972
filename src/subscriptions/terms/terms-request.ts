import type { Encoding } from '../../data/document.js';
import type { BranchNode } from '../../data/node.js';
import { RestconfError } from '../../errors.js';
import type { Caller } from '../../mount/datastore-adapter.js';
import type { Publisher } from '../publisher.js';
import { isOverAllowance } from '../sharing/filter-allowance.js';
import { hintedError, type Occasion } from '../subscription-error.js';
import type { TargetKind, Terms } from './terms.js';

export interface TermsRequest {
  readonly publisher: Publisher;
  readonly caller: Caller;
  /** What the caller may read of the running datastore, for its named filters. */
  readonly running: BranchNode;
  /** Valid input of establish-subscription or modify-subscription. */
  readonly input: BranchNode;
  /** That of the RPC. */
  readonly encoding: Encoding;
  /** The terms that are being modified, which hold wherever the input is silent. */
  readonly current?: Terms | undefined;
}

export function occasionOf({ current }: TermsRequest, kind: TargetKind): Occasion {
  return `${current === undefined ? 'establish' : 'modify'}-subscription-${kind}`;
}

/** Runs what compiles or tries a filter, and reports its refusal as RFC 8650 §3.3 has it. */
export function blameFilter<Result>(occasion: Occasion, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RestconfError) || isOverAllowance(error)) throw error;
    throw hintedError('filter-unsupported', error.message, occasion, { 'filter-failure-hint': error.message });
  }
}

export function invalidTerms(message: string): RestconfError {
  return new RestconfError('invalid-value', message);
}
