import type { JSX } from 'preact';
import { type Choice, documentUrlOf } from './choice.js';

const DEPTHS = ['0', '1', '2', '3', '4', '5', '6', '8', '10', 'unbounded'];

interface Props {
  readonly choice: Choice;
  readonly devices: readonly string[];
  readonly modules: readonly string[];
  readonly onChoose: (choice: Choice) => void;
}

export function NarrowingBar({ choice, devices, modules, onChoose }: Props): JSX.Element {
  function menu(label: string, name: keyof Choice, usual: string, values: readonly string[]): JSX.Element {
    // Another server has other modules.
    const kept = name === 'device' ? { ...choice, module: '' } : choice;
    return (
      <label>
        {label}
        <select
          value={choice[name]}
          onChange={({ currentTarget }) => onChoose({ ...kept, [name]: currentTarget.value })}
        >
          {[...new Set(['', ...values, choice[name]])].map((value) => (
            <option key={value} value={value}>
              {value || usual}
            </option>
          ))}
        </select>
      </label>
    );
  }

  return (
    <div class="controls narrowing">
      {menu('Server', 'device', 'The gateway', devices)}
      {menu('Module', 'module', 'All modules', modules)}
      {menu('Depth', 'depth', 'As much as fits', DEPTHS)}
      <label class="check">
        <input
          type="checkbox"
          checked={choice.leaves !== ''}
          onChange={({ currentTarget }) => onChoose({ ...choice, leaves: currentTarget.checked ? 'true' : '' })}
        />
        A path for each leaf
      </label>
      <a href={documentUrlOf(choice)} download={`${choice.device || 'yangway'}.openapi.json`}>
        Download
      </a>
    </div>
  );
}
