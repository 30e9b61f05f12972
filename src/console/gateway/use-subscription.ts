import { useState } from 'preact/hooks';
import type { Client, Notification, Terms } from '../../client/client.js';
import { RESUMED, SUSPENDED } from '../../client/subscribing/names.js';
import { type Feed, useFeed } from './use-feed.js';

/** A feed of notifications. Its connection stays open while it is suspended, as when its device is away. */
export function useSubscription(client: Client, terms: Terms, receive: (notification: Notification) => void): Feed {
  const [isSuspended, setIsSuspended] = useState(false);
  const feed = useFeed(
    (options) => {
      setIsSuspended(false);
      return client.subscribe(terms, options);
    },
    (notification) => {
      const { name } = notification;
      if (name === SUSPENDED || name === RESUMED) setIsSuspended(name === SUSPENDED);
      receive(notification);
    },
    JSON.stringify(terms),
  );
  return feed.status === 'open' && isSuspended ? { ...feed, status: 'suspended' } : feed;
}
