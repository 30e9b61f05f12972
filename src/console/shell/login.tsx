import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { session } from '../gateway/session.js';
import { useTask } from '../gateway/use-task.js';
import logo from '../logo.svg';
import { Failure } from '../parts/failure.js';

/** It lies over whatever was shown when the last login ended, and cannot be dismissed. */
export function Login({ lastUser }: { readonly lastUser: string | undefined }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const task = useTask();
  const show = (): void => dialog.current?.showModal();
  useLayoutEffect(show, []);

  function submit(event: SubmitEvent & { readonly currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    task.run(() => session.logIn(String(form.get('user')), String(form.get('password'))));
  }

  return (
    <dialog ref={dialog} class={lastUser === undefined ? 'login first' : 'login'} aria-label="Log in" onClose={show}>
      <form onSubmit={submit}>
        <h2 class="brand">
          <img src={logo} alt="" /> yangway
        </h2>
        <p class="muted">
          {lastUser === undefined
            ? 'Log in to this RESTCONF gateway.'
            : 'Your login has ended, as it does when the gateway restarts. Log in to go on where you were.'}
        </p>
        <label>
          User
          <input name="user" required autocomplete="username" autocapitalize="off" defaultValue={lastUser} />
        </label>
        <label>
          Password
          <input
            name="password"
            type="password"
            required
            autocomplete="current-password"
            autofocus={lastUser !== undefined}
          />
        </label>
        <Failure error={task.error} />
        <button type="submit" class="primary" aria-disabled={task.isRunning}>
          Log in
        </button>
      </form>
    </dialog>
  );
}
