import type { Adapter, Handlers } from '../adapters/program/program.js';
import type { Settings } from './settings/settings.js';

/** What a program adds to a gateway. */
export interface Program extends Handlers {
  /** Each is served as a RESTCONF server of its own, at `/devices/NAME/restconf`. */
  readonly devices?: Readonly<Record<string, DeviceOptions>> | undefined;
}

export interface DeviceOptions extends Pick<Settings, 'yang' | 'yangPath' | 'features'>, Handlers {
  readonly adapter: Adapter;
}

export interface GatewayOptions extends Settings, Program {
  /** For `admin`, at the first start on a data folder. Left out, a password is generated. */
  readonly adminPassword?: string | undefined;
  /** 32 bytes in base64, under which the devices' secrets are stored. Left out, a key file is made in the data folder. */
  readonly secretKey?: string | undefined;
  /** The key before, for the one start that changes it. */
  readonly oldSecretKey?: string | undefined;
}

/** A gateway that is listening. Its methods reject with a `RestconfError`, and then have changed nothing. */
export interface Gateway {
  /** Such as `https://127.0.0.1:8443`. The RESTCONF root is `/restconf`. */
  readonly url: string;
  /** The certificate that clients should trust, if the certificate folder has a `ca.pem` that vouches for the server. */
  readonly caFile: string | undefined;
  /** The password of `admin`, if this start generated it. It cannot be had again. */
  readonly generatedPassword: string | undefined;

  /**
   * Puts one notification on a stream, as RFC 7951 writes it, and resolves once it is in the stream's log.
   *
   * @example
   * await gateway.publish({ 'example-network:alarm': { interface: 'eth0', severity: 'major' } });
   */
  publish(notification: object, options?: PublishOptions): Promise<void>;

  /**
   * Changes the state data at and below a node.
   *
   * @example
   * await gateway.updateState({
   *   target: '/example-network:network/interface=eth0/oper-status',
   *   operation: 'replace',
   *   value: { 'example-network:oper-status': 'up' },
   * });
   */
  updateState(update: StateChange): Promise<void>;

  /** Ends every subscription, finishes the requests under way, and lets go of the port and the data folder. */
  close(): Promise<void>;
}

export interface PublishOptions {
  /** `NETCONF` unless given. */
  readonly stream?: string | undefined;
  /** Now, unless given. */
  readonly eventTime?: Date | undefined;
}

export interface StateChange {
  /** The node's path as in a URL, after `/data`. */
  readonly target: string;
  readonly operation: 'merge' | 'replace' | 'remove';
  /** The node, as the body of a PATCH would have it. Needed for `merge` and `replace`. */
  readonly value?: object | undefined;
}
