import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

const KEY = 'yangway-theme';
const { dataset } = document.documentElement;
const systemTheme = (): string => (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

apply(localStorage.getItem(KEY));

/** The system's theme holds until the other one is chosen, and again once that is undone. */
export function ThemeButton(): VNode {
  const [, setChosen] = useState(dataset.theme);
  const other = (dataset.theme ?? systemTheme()) === 'dark' ? 'light' : 'dark';
  function toggle(): void {
    if (other === systemTheme()) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, other);
    apply(localStorage.getItem(KEY));
    setChosen(dataset.theme);
  }
  return (
    <button type="button" class="quiet icon" aria-label={`Use the ${other} theme`} onClick={toggle}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <circle cx="8" cy="8" r="6.5" fill="none" stroke="currentColor" stroke-width="1.5" />
        <path d="M8 1.5a6.5 6.5 0 0 1 0 13z" fill="currentColor" />
      </svg>
    </button>
  );
}

function apply(theme: string | null): void {
  if (theme === null) delete dataset.theme;
  else dataset.theme = theme;
}
