import type { VNode } from 'preact';
import type { Edit } from '../../client/client.js';
import { contentOf } from '../gateway/read-page.js';
import { firstOf, flatten } from '../model/flatten.js';

const MOST_EDITS = 100;
const MOST_LINES = 40;

interface Props {
  readonly edits: readonly Edit[];
  /** What each edit's target holds now, where that is known. */
  readonly before?: readonly (object | undefined)[];
}

export function Diff({ edits, before = [] }: Props): VNode {
  return (
    <ol class="diff">
      {edits.slice(0, MOST_EDITS).map(({ operation, target, value, where, point }, index) => (
        <li key={index}>
          <div class="target">
            <span class={`badge ${operation}`}>{operation}</span>
            <code>{[readable(target), where, point && readable(point)].filter(Boolean).join(' ')}</code>
          </div>
          <Lines sign="−" body={before[index]} />
          <Lines sign="+" body={value} />
        </li>
      ))}
      {edits.length > MOST_EDITS && <li class="target muted">And {edits.length - MOST_EDITS} more edits</li>}
    </ol>
  );
}

function Lines({ sign, body }: { readonly sign: '+' | '−'; readonly body: object | undefined }): VNode {
  const { first, hasMore } = firstOf(flatten(contentOf(body)), MOST_LINES);
  const lines = first.map(([path, text]) => (path === '' ? text : `${path}: ${text}`));
  const Line = sign === '+' ? 'ins' : 'del';
  return (
    <>
      {[...lines, ...(hasMore ? ['…'] : [])].map((line, index) => (
        <Line key={index}>{`${sign} ${line}`}</Line>
      ))}
    </>
  );
}

/** With its keys as people write them. */
export function readable(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
