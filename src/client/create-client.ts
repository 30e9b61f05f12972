import type { CallOptions, Client, ClientOptions, ReadOptions, Selection, SubscribeOptions } from './client.js';
import { invoke } from './invoke.js';
import { mirror } from './mirroring/mirror.js';
import { resourceUrl } from './resource-url.js';
import { patchRequest, sendEdit } from './send-edit.js';
import { type Server, serverOf } from './server.js';
import { subscribe } from './subscribing/subscribe.js';
import { createTransport } from './transport.js';

/**
 * Makes no request, and holds nothing that has to be closed.
 *
 * @example
 * const client = createClient({ url: 'https://localhost:8443', user: 'admin', password });
 */
export function createClient(options: ClientOptions): Client {
  return clientOf(serverOf(createTransport(options)));
}

/** The shape of data follows from the caller's modules, so the casts take the caller's word for it. */
export function clientOf(server: Server): Client {
  const { transport, prefix } = server;
  return {
    device: (name) => clientOf(serverOf(transport, name)),
    get: async <Data>(path: string, { datastore, query, signal }: ReadOptions = {}) => {
      const base = datastore === undefined ? 'data' : `ds/ietf-datastores:${encodeURIComponent(datastore)}`;
      const target = resourceUrl(`${prefix}/restconf/${base}`, path, query);
      const { json, etag } = await transport.exchange({ method: 'GET', target, signal });
      return { data: json as Data, etag };
    },
    put: (path, body, options) => sendEdit(server, { method: 'PUT', path, body }, options),
    merge: (path, body, options) => sendEdit(server, { method: 'PATCH', path, body }, options),
    create: (path, body, options) => sendEdit(server, { method: 'POST', path, body }, options),
    delete: (path, options) => sendEdit(server, { method: 'DELETE', path }, options),
    patch: (path, edits, options) => sendEdit(server, patchRequest(path, edits, options), options),
    invoke: async <Output>(operation: string, input?: object, options?: CallOptions) =>
      (await invoke(server, operation, input, options?.signal)) as Output,
    subscribe: (terms, options) => ({ [Symbol.asyncIterator]: () => subscribe(server, terms, options) }),
    mirror: <Data>(selection: Selection, options?: SubscribeOptions) => ({
      [Symbol.asyncIterator]: () => mirror(server, selection, options) as AsyncIterator<Data>,
    }),
  };
}
