import type { VNode } from 'preact';
import { useEffect, useErrorBoundary, useMemo, useRef } from 'preact/hooks';
import { ChangesContext, MountContext, mountOf } from '../gateway/mount.js';
import { useSubscription } from '../gateway/use-subscription.js';
import { useThrottle } from '../gateway/use-throttle.js';
import { Failure } from '../parts/failure.js';
import { hrefOf, type Route } from '../routing/route.js';
import { BrowseView } from '../views/data/browse-view.js';
import { DevicesView } from '../views/devices/devices-view.js';
import { EditView } from '../views/editing/edit-view.js';
import { HistoryView } from '../views/history/history-view.js';
import { SubscriptionsView } from '../views/subscriptions/subscriptions-view.js';
import { EventsView } from '../views/watch/events-view.js';
import { WatchView } from '../views/watch/watch-view.js';
import { TopBar } from './top-bar.js';

const CHANGES = { stream: 'NETCONF', filter: '/ietf-netconf-notifications:netconf-config-change' };
const REFRESH_MS = 300;

const VIEWS: Record<Route['view'], (props: { readonly path: string }) => VNode> = {
  data: BrowseView,
  edit: EditView,
  watch: WatchView,
  events: EventsView,
  devices: DevicesView,
  subscriptions: SubscriptionsView,
  history: HistoryView,
};

/** One user's view of one mount. It follows the mount's changes, so that every view can stay current. */
export function Workspace({ user, route }: { readonly user: string; readonly route: Route }): VNode {
  const mount = useMemo(() => mountOf(route.device), [route.device]);
  const [changes, touch] = useThrottle(REFRESH_MS);
  const feed = useSubscription(mount.client, CHANGES, touch);
  const isOpen = feed.status === 'open';
  // What changed before the stream opened was not announced.
  useEffect(() => (isOpen ? touch() : undefined), [isOpen]);

  const main = useRef<HTMLElement>(null);
  const href = hrefOf(route);
  const [error, reset] = useErrorBoundary();
  useEffect(() => {
    reset();
    // A link that went with the old view took the focus along.
    if (document.activeElement === document.body) main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [href]);

  const View = VIEWS[route.view];
  return (
    <MountContext.Provider value={mount}>
      <ChangesContext.Provider value={changes}>
        <TopBar user={user} route={route} feed={feed} />
        <main ref={main} tabIndex={-1} class={route.view}>
          {error ? <Failure error={error} onRetry={reset} /> : <View path={route.path ?? ''} />}
        </main>
      </ChangesContext.Provider>
    </MountContext.Provider>
  );
}
