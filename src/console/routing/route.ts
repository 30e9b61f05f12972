const VIEWS = ['data', 'edit', 'watch', 'events', 'devices', 'subscriptions', 'history'] as const;

/** Where the console is. It lives after the URL's `#`, so a view can be bookmarked and the server knows nothing of it. */
export interface Route {
  readonly view: (typeof VIEWS)[number];
  /** Undefined for the gateway's own server. */
  readonly device?: string | undefined;
  /** As in a URL, after `/data`. */
  readonly path?: string | undefined;
}

export function parseRoute(hash: string): Route {
  const [, name, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  const parameters = new URLSearchParams(query);
  return {
    view: VIEWS.find((view) => view === name) ?? 'data',
    // No URL can name the device `.` or `..`.
    device: parameters.get('device')?.replace(/^\.\.?$/, '') || undefined,
    path: parameters.get('path') || undefined,
  };
}

export function hrefOf({ view, device, path }: Route): string {
  const readable = (text: string): string => encodeURIComponent(text).replace(/%(2F|3A|3D|2C)/g, decodeURIComponent);
  const query = Object.entries({ device, path }).flatMap(([name, value]) =>
    value ? `${name}=${readable(value)}` : [],
  );
  return `#/${view}${query.length > 0 ? `?${query.join('&')}` : ''}`;
}
