import { useState } from 'preact/hooks';
import type { Client, ReadOptions } from '../../client/client.js';
import { useMount } from '../gateway/mount.js';
import { type Page, readPage } from '../gateway/read-page.js';
import { type Loaded, useLoad } from '../gateway/use-load.js';
import { PAGE_SIZE } from './pager.js';

export interface Paged<Entry> {
  readonly loaded: Loaded<Page<Entry> & { readonly offset: number }>;
  readonly onOffset: (offset: number) => void;
  readonly read: (client: Client) => Promise<unknown>;
}

/** A list, a page at a time. The old page stays until the next is there, so the pager keeps the focus. */
export function usePaged<Entry>(path: string, query: ReadOptions['query'], version: number): Paged<Entry> {
  const { client } = useMount();
  const subject = JSON.stringify([path, query?.where]);
  const order = JSON.stringify([subject, query]);
  const [turned, setTurned] = useState({ order, offset: 0 });
  const offset = turned.order === order ? turned.offset : 0;
  const read = async (from: Client, signal?: AbortSignal): Promise<Page<Entry> & { offset: number }> => ({
    ...(await readPage<Entry>(from, path, {
      query: { ...query, offset: offset || undefined, limit: PAGE_SIZE },
      signal,
    })),
    offset,
  });
  const loaded = useLoad((signal) => read(client, signal), subject, `${version} ${offset} ${order}`);
  return { loaded, onOffset: (to) => setTurned({ order, offset: to }), read };
}
