import type { VNode } from 'preact';
import type { Page } from '../gateway/read-page.js';

export const PAGE_SIZE = 25;

interface Props {
  readonly page: Page<unknown>;
  readonly offset: number;
  readonly onOffset: (offset: number) => void;
}

export function Pager({ page: { entries, remaining }, offset, onOffset }: Props): VNode | null {
  if (offset === 0 && remaining === 0) return null;
  const end = offset + entries.length;
  const [from, to, all] = [offset + 1, end, end + remaining].map((count) => count.toLocaleString('en'));
  const button = (label: string, target: number, isPossible: boolean): VNode => (
    <button type="button" aria-disabled={!isPossible} onClick={() => isPossible && onOffset(target)}>
      {label}
    </button>
  );
  return (
    <nav class="pager" aria-label="Pages">
      <span class="muted">{entries.length > 0 ? `${from}–${to} of ${all}` : 'Past the end'}</span>
      {button('First', 0, offset > 0)}
      {button('Previous', Math.max(0, offset - PAGE_SIZE), offset > 0)}
      {button('Next', end, remaining > 0)}
    </nav>
  );
}
