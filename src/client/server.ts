import { resourceUrl } from './resource-url.js';
import type { Transport } from './transport.js';

/** One RESTCONF server, and the way to it. */
export interface Server {
  readonly transport: Transport;
  /** What comes before `/restconf`: nothing, or `/devices/NAME`. */
  readonly prefix: string;
}

export function serverOf(transport: Transport, device?: string): Server {
  if (device === '') throw new TypeError("A device's name is not empty.");
  return { transport, prefix: device === undefined ? '' : resourceUrl('/devices', encodeURIComponent(device)) };
}
