import { fileURLToPath } from 'node:url';
import { quote } from '../../errors.js';
import type { RestconfResponse } from '../../restconf/exchange.js';
import type { HttpRequest } from '../exchange.js';
import { transportError } from '../requests/refusal.js';
import { type Page, readPages } from './read-pages.js';

const FOLDER = fileURLToPath(new URL('../../../dist/console', import.meta.url));
const PAGE_PATH = /^\/(?:$|assets\/|explorer\/?$|licenses\.txt$)/;

let reading: Promise<ReadonlyMap<string, Page>> | undefined;

/** The console's files hold no data, and the login form is among them, so they need no credentials. */
export function isForPage({ method }: HttpRequest, path: string): boolean {
  return (method === 'GET' || method === 'HEAD') && PAGE_PATH.test(path);
}

export async function answerPage({ headers }: HttpRequest, path: string): Promise<RestconfResponse> {
  reading ??= readPages(FOLDER).catch((error) => {
    reading = undefined;
    throw error;
  });
  const pages = await reading;
  const page = pages.get(path) ?? pages.get(`${path}/`);
  if (page === undefined) throw transportError('invalid-value', 404, `The console has no file ${quote(path)}`);
  if (headers['if-none-match'] === page.headers.etag) return { status: 304, headers: page.headers };
  return { status: 200, headers: page.headers, body: [[page.bytes]] };
}
