import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

const TYPING_MS = 250;

interface Props {
  readonly label: string;
  /** Called once the typing has paused. */
  readonly onSearch: (text: string) => void;
}

export function SearchBox({ label, onSearch }: Props): VNode {
  const timer = useRef<number | undefined>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      spellcheck={false}
      onInput={({ currentTarget: { value } }) => {
        clearTimeout(timer.current);
        timer.current = window.setTimeout(() => onSearch(value.trim()), TYPING_MS);
      }}
    />
  );
}
