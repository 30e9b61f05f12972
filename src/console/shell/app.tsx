import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { session } from '../gateway/session.js';
import { useLoad } from '../gateway/use-load.js';
import { Await } from '../parts/await.js';
import { useRoute } from '../routing/use-route.js';
import { Login } from './login.js';
import { Workspace } from './workspace.js';

export function App(): VNode {
  const [{ user, status }, setState] = useState(session.state);
  const route = useRoute();
  useEffect(() => {
    const update = (): void => setState(session.state);
    session.addEventListener('change', update);
    return () => session.removeEventListener('change', update);
  }, []);
  const firstCheck = useLoad(() => session.check(), '');
  if (status === 'unknown') return <Await loaded={firstCheck}>{() => null}</Await>;

  // Each mount has its own workspace, and the list of devices is the gateway's.
  const device = route.view === 'devices' ? undefined : route.device;
  return (
    <>
      {user !== undefined && <Workspace key={`${user}:${device ?? ''}`} user={user} route={{ ...route, device }} />}
      {status === 'closed' && <Login lastUser={user} />}
    </>
  );
}
