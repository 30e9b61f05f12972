import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { NodeOutline, TypeOutline } from '../../../outline/node-outline.js';
import type { ControlProps } from './field-row.js';

interface Props {
  readonly node: NodeOutline;
  readonly control: ControlProps;
  readonly text: string;
  readonly placeholder: string;
  readonly onText: (text: string) => void;
}

/** A menu where the type lists its values, and text otherwise. The gateway alone judges that text. */
export function ValueInput({ node: { types = [], secret }, control, text, placeholder, onText }: Props): VNode {
  const area = useRef<HTMLTextAreaElement>(null);
  /** Where a paste ended. The area that takes the input's place gets the focus there. */
  const caret = useRef<number | undefined>(undefined);
  useLayoutEffect(() => {
    if (caret.current === undefined) return;
    area.current?.focus();
    area.current?.setSelectionRange(caret.current, caret.current);
    caret.current = undefined;
  });

  const listed = types.map(valuesOf);
  const onInput = (event: { currentTarget: { value: string } }): void => onText(event.currentTarget.value);
  if (listed.every((values) => values !== undefined)) {
    return (
      <select {...control} value={text} onChange={onInput}>
        {[...new Set(['', ...listed.flat(), text])].map((value) => (
          <option key={value} value={value}>
            {value || placeholder}
          </option>
        ))}
      </select>
    );
  }
  const common = { ...control, value: text, placeholder, onInput, spellcheck: false, autocapitalize: 'off' } as const;
  // An area stays one, or deleting its last line break would take the focus away.
  const hasLines = text.includes('\n') || area.current !== null;
  if (hasLines) return <textarea {...common} ref={area} rows={5} class={secret && 'secret'} />;

  /** An input would join the lines of a pasted key. */
  function onPaste(event: ClipboardEvent & { readonly currentTarget: HTMLInputElement }): void {
    const pasted = event.clipboardData?.getData('text').replaceAll('\r\n', '\n') ?? '';
    if (!pasted.trim().includes('\n')) return;
    event.preventDefault();
    const { selectionStart, selectionEnd } = event.currentTarget;
    const head = text.slice(0, selectionStart ?? 0) + pasted;
    caret.current = head.length;
    onText(head + text.slice(selectionEnd ?? text.length));
  }
  if (secret) return <input {...common} type="password" autocomplete="new-password" onPaste={onPaste} />;
  return <input {...common} autocomplete="off" onPaste={onPaste} />;
}

function valuesOf({ name, values }: TypeOutline): readonly string[] | undefined {
  if (name === 'boolean') return ['true', 'false'];
  return name === 'bits' ? undefined : values;
}
