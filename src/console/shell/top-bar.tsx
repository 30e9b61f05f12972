import type { VNode } from 'preact';
import { session } from '../gateway/session.js';
import type { Feed } from '../gateway/use-feed.js';
import { useTask } from '../gateway/use-task.js';
import logo from '../logo.svg';
import { Failure } from '../parts/failure.js';
import { FeedStatus } from '../parts/feed-status.js';
import { hrefOf, type Route } from '../routing/route.js';
import { MountPicker } from './mount-picker.js';
import { ThemeButton } from './theme-button.js';

const TABS = [
  ['Data', 'data', 'edit', 'watch'],
  ['Events', 'events'],
  ['Subscriptions', 'subscriptions'],
  ['History', 'history'],
  ['Devices', 'devices'],
] as const;

interface Props {
  readonly user: string;
  readonly route: Route;
  readonly feed: Feed;
}

export function TopBar({ user, route: { view, device }, feed }: Props): VNode {
  const logout = useTask();
  const current = TABS.find(([, ...views]) => views.some((each) => each === view)) ?? TABS[0];
  return (
    <>
      <header class="top">
        <a class="brand" href={hrefOf({ view: 'data' })} aria-label="yangway">
          <img src={logo} alt="" /> <span>yangway</span>
        </a>
        <MountPicker view={current[1] === 'devices' ? 'data' : current[1]} />
        <nav aria-label="Views">
          {TABS.map((tab) => (
            <a
              key={tab[1]}
              href={hrefOf({ view: tab[1], device: tab[1] === 'devices' ? undefined : device })}
              aria-current={tab === current ? 'page' : undefined}
            >
              {tab[0]}
            </a>
          ))}
          <a href={device === undefined ? '/explorer/' : `/explorer/?${new URLSearchParams({ device })}`}>API</a>
        </nav>
        <FeedStatus feed={feed} />
        <ThemeButton />
        <button type="button" class="quiet" onClick={() => logout.run(() => session.logOut())}>
          Log out <span class="user">{user}</span>
        </button>
      </header>
      <Failure error={logout.error} />
    </>
  );
}
