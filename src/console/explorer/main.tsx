import { render } from 'preact';
import { Explorer } from './explorer.js';
import './explorer.css';

const root = document.documentElement;
const darkness = matchMedia('(prefers-color-scheme: dark)');

/** Swagger UI takes its theme from a class. */
function followTheme(): void {
  const { theme } = root.dataset;
  root.classList.toggle('dark-mode', theme === undefined ? darkness.matches : theme === 'dark');
}

darkness.addEventListener('change', followTheme);
new MutationObserver(followTheme).observe(root, { attributeFilter: ['data-theme'] });
followTheme();
render(<Explorer />, document.body);
