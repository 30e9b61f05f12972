import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Client, Fetch } from '../../client/client.js';
import { clientOf } from '../../client/create-client.js';
import { type Server, serverOf } from '../../client/server.js';
import { createTransport } from '../../client/transport.js';
import { session } from './session.js';

/** The RESTCONF server that the views show: the gateway's own, or a device's. */
export interface Mount {
  readonly device: string | undefined;
  readonly server: Server;
  readonly client: Client;
}

export function mountOf(device?: string, fetch: Fetch = session.fetch): Mount {
  const server = serverOf(createTransport({ url: location.origin, fetch }), device);
  return { device, server, client: clientOf(server) };
}

export const GATEWAY = mountOf();
export const MountContext = createContext(GATEWAY);
/** Grows whenever the mount's configuration may have changed. */
export const ChangesContext = createContext(0);

export const useMount = (): Mount => useContext(MountContext);
export const useChanges = (): number => useContext(ChangesContext);
