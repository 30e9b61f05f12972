import { render } from 'preact';
import { App } from './shell/app.js';
import 'uplot/dist/uPlot.min.css';
import './styles/theme.css';
import './styles/shell.css';
import './styles/controls.css';
import './styles/parts.css';
import './styles/views.css';

render(<App />, document.body);
