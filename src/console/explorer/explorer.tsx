import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import notice from 'swagger-ui-dist/NOTICE?raw';
import logo from '../logo.svg';
import { ThemeButton } from '../shell/theme-button.js';
import { readUser } from './ask-gateway.js';
import { DocumentView } from './document-view.js';
import { LoginForm } from './login-form.js';

export function Explorer(): JSX.Element {
  const [login, setLogin] = useState<{ readonly user?: string; readonly problem?: string }>();
  const [hasEnded, setHasEnded] = useState(false);
  useEffect(() => {
    readUser().then(
      (user) => setLogin({ user }),
      (error: Error) => setLogin({ problem: error.message }),
    );
  }, []);

  function onLogin(user: string): void {
    setLogin({ user });
    setHasEnded(false);
  }

  const needsLogin = login !== undefined && (login.user === undefined || hasEnded);
  return (
    <>
      <header class="top">
        <img src={logo} alt="" width="28" height="28" />
        <h1>API explorer</h1>
        <span>{needsLogin ? '' : login?.user}</span>
        <a href="/">Console</a>
        <ThemeButton />
      </header>
      <main>
        {needsLogin && <LoginForm problem={hasEnded ? 'Your login has ended.' : login.problem} onLogin={onLogin} />}
        {/* It is only hidden while a login is renewed, so that what was typed into it stays. */}
        <div hidden={needsLogin}>
          {login?.user !== undefined && (
            <DocumentView key={login.user} user={login.user} onLoginEnded={() => setHasEnded(true)} />
          )}
        </div>
      </main>
      <footer class="credit">
        Shown with {notice} <a href="/licenses.txt">Licences</a>
      </footer>
    </>
  );
}
