import type { VNode } from 'preact';
import { RestconfError } from '../../client/restconf-error.js';

interface Props {
  readonly error: unknown;
  readonly onRetry?: (() => void) | undefined;
}

/** Nothing, unless there is an error. */
export function Failure({ error, onRetry }: Props): VNode | null {
  if (error === undefined) return null;
  return (
    <div class="notice bad" role="alert">
      <div>
        <p>{error instanceof Error ? error.message : String(error)}</p>
        {error instanceof RestconfError && error.path !== undefined && <code>{error.path}</code>}
      </div>
      {onRetry && (
        <button type="button" onClick={onRetry}>
          Try again
        </button>
      )}
    </div>
  );
}
