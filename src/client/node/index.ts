import type { Client, ClientOptions as CommonOptions } from '../client.js';
import { createClient as createCommonClient } from '../create-client.js';
import { httpsFetch } from './https-fetch.js';

export * from '../index.js';

export interface ClientOptions extends CommonOptions {
  /** The certificates to trust in place of the usual ones, as PEM: the content of `certs/ca.pem`. */
  readonly ca?: string | Uint8Array | undefined;
}

/**
 * Makes no request, and holds nothing that has to be closed.
 *
 * @example
 * const client = createClient({ url, user: 'admin', password, ca: readFileSync('certs/ca.pem') });
 */
export function createClient({ ca, ...options }: ClientOptions): Client {
  if (ca === undefined) return createCommonClient(options);
  if (options.fetch !== undefined) throw new TypeError('Give ca or fetch, not both.');
  return createCommonClient({ ...options, fetch: httpsFetch(ca) });
}
