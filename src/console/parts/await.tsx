import type { ComponentChildren, VNode } from 'preact';
import type { Loaded } from '../gateway/use-load.js';
import { Failure } from './failure.js';

interface Props<Value> {
  readonly loaded: Loaded<Value>;
  readonly children: (value: Value) => ComponentChildren;
}

export function Await<Value>({ loaded: { value, error, reload }, children }: Props<Value>): VNode {
  if (error !== undefined) return <Failure error={error} onRetry={reload} />;
  if (value === undefined) return <Loading />;
  return <>{children(value)}</>;
}

export function Loading(): VNode {
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}
