import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { useChanges } from '../gateway/mount.js';
import type { Loaded } from '../gateway/use-load.js';
import { Failure } from './failure.js';

interface Props<Value> {
  readonly loaded: Loaded<Value>;
  readonly children: (value: Value) => ComponentChildren;
}

export function Await<Value>({ loaded: { value, error, reload }, children }: Props<Value>): VNode {
  // The count also grows when the gateway or the device is back.
  useEffect(() => (error === undefined ? undefined : reload()), [useChanges()]);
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
