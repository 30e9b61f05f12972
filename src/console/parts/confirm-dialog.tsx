import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useMount } from '../gateway/mount.js';
import { useTask } from '../gateway/use-task.js';
import { type Action, CurlButton } from './curl-button.js';
import { Dialog } from './dialog.js';
import { Failure } from './failure.js';

export interface ConfirmProps {
  readonly title: string;
  /** On the button. */
  readonly verb: string;
  readonly isDestructive?: boolean;
  readonly isReady?: boolean;
  readonly action: Action;
  /** The action without its secrets. */
  readonly copied?: Action;
  readonly onDone: () => void;
  readonly onClose: () => void;
  /** Takes a refusal that would otherwise be shown here. */
  readonly onFailure?: (error: unknown) => void;
  readonly children: ComponentChildren;
}

/** What has been sent cannot be cancelled, so the dialog stays until the answer is there. */
export function ConfirmDialog(props: ConfirmProps): VNode {
  const { title, verb, isDestructive, isReady = true, action, copied = action, onDone, onClose, onFailure } = props;
  const { client } = useMount();
  const task = useTask();
  const isPossible = isReady && !task.isRunning;
  // Whoever has left for another view meanwhile is not to be pulled back.
  const isShown = useRef(true);
  useLayoutEffect(
    () => () => {
      isShown.current = false;
    },
    [],
  );
  const act = (): Promise<unknown> => action(client).then(() => isShown.current && onDone(), onFailure);
  return (
    <Dialog title={title} isBusy={task.isRunning} onClose={onClose}>
      {props.children}
      <Failure error={task.error} />
      <div class="actions end">
        <button type="button" aria-disabled={task.isRunning} onClick={() => task.isRunning || onClose()}>
          Cancel
        </button>
        <CurlButton action={copied} />
        <button
          type="button"
          class={isDestructive ? 'danger' : 'primary'}
          aria-disabled={!isPossible}
          onClick={() => isPossible && task.run(act)}
        >
          {verb}
        </button>
      </div>
    </Dialog>
  );
}
