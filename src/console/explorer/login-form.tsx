import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { logIn } from './ask-gateway.js';

interface Props {
  readonly problem: string | undefined;
  readonly onLogin: (user: string) => void;
}

export function LoginForm({ problem, onLogin }: Props): JSX.Element {
  const [refusal, setRefusal] = useState(problem);
  const [isWaiting, setIsWaiting] = useState(false);
  const user = useRef<HTMLInputElement>(null);
  const password = useRef<HTMLInputElement>(null);
  useEffect(() => user.current?.focus(), []);

  function submit(event: Event): void {
    event.preventDefault();
    setIsWaiting(true);
    logIn(user.current?.value ?? '', password.current?.value ?? '')
      .then(onLogin, (error: Error) => setRefusal(error.message))
      .finally(() => setIsWaiting(false));
  }

  return (
    <form class="controls login" method="post" onSubmit={submit}>
      <h2>Log in</h2>
      <label>
        User
        <input ref={user} name="user" autocomplete="username" autocapitalize="none" required />
      </label>
      <label>
        Password
        <input ref={password} name="password" type="password" autocomplete="current-password" required />
      </label>
      {refusal && <p role="alert">{refusal}</p>}
      <button type="submit" disabled={isWaiting}>
        Log in
      </button>
    </form>
  );
}
