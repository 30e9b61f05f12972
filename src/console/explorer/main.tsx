import { render } from 'preact';
import { Explorer } from './explorer.js';
import './explorer.css';

// Swagger UI takes its theme from this class.
const darkness = matchMedia('(prefers-color-scheme: dark)');
const followTheme = (): boolean => document.documentElement.classList.toggle('dark-mode', darkness.matches);
darkness.addEventListener('change', followTheme);
followTheme();

render(<Explorer />, document.body);
