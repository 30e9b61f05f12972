import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { useChanges } from '../gateway/mount.js';
import type { Loaded } from '../gateway/use-load.js';
import { Failure } from './failure.js';

interface Props<Value> {
  readonly loaded: Loaded<Value>;
  readonly children: (value: Value) => ComponentChildren;
}

/** A reload that fails leaves what was shown below its error, so a form keeps its text and a table its events. */
export function Await<Value>({ loaded: { value, error, reload }, children }: Props<Value>): VNode {
  // The count also grows when the gateway or the device is back.
  useEffect(() => (error === undefined ? undefined : reload()), [useChanges()]);
  if (value === undefined && error === undefined) return <Loading />;
  return (
    <>
      <Failure error={error} onRetry={reload} />
      {value !== undefined && children(value)}
    </>
  );
}

export function Loading(): VNode {
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}
