import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { extname, join, relative, sep } from 'node:path';

export interface Page {
  readonly bytes: Buffer;
  readonly headers: { readonly 'content-type': string; readonly 'cache-control': string; readonly etag: string };
}

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
};

/** The built console, by URL path. No request's path ever reaches the file system. */
export async function readPages(folder: string): Promise<ReadonlyMap<string, Page>> {
  const pages = new Map<string, Page>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const type = MEDIA_TYPES[extname(entry.name)];
    if (type === undefined || !entry.isFile()) continue;
    const file = join(entry.parentPath, entry.name);
    const path = `/${relative(folder, file).replaceAll(sep, '/')}`.replace(/\/index\.html$/, '/');
    const bytes = await readFile(file);
    // An asset's name holds a hash of its content.
    const caching = path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache';
    const etag = `"${createHash('sha256').update(bytes).digest('base64url')}"`;
    pages.set(path, { bytes, headers: { 'content-type': type, 'cache-control': caching, etag } });
  }
  return pages;
}
