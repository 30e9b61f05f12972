import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  readonly title: string;
  readonly onClose: () => void;
  /** Escape is ignored, though a browser gives in to a second one. */
  readonly isBusy?: boolean;
  readonly children: ComponentChildren;
}

/** Open for as long as it is rendered. The browser keeps the focus within it, and Escape closes it. */
export function Dialog({ title, onClose, isBusy, children }: Props): VNode {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    element.current?.showModal();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  /** The browser's own `close` comes a task later, and would close a dialog that a quick key has asked for again. */
  function cancel(event: Event): void {
    event.preventDefault();
    if (!isBusy) onClose();
  }
  return (
    <dialog ref={element} aria-labelledby={id} onCancel={cancel} onClose={onClose}>
      <h2 id={id}>{title}</h2>
      {children}
    </dialog>
  );
}
