/** A device's `netconf` container, with its secrets. */
export interface NetconfSettings {
  /** For a device that calls home, the address that it calls from. */
  readonly host: string;
  readonly port: number;
  readonly callsHome: boolean;
  readonly username: string;
  /** It also answers a keyboard-interactive prompt. */
  readonly password: string | undefined;
  /** In PEM or OpenSSH's format, with no passphrase. */
  readonly privateKey: string | undefined;
  /** Whether the SSH algorithms that are no longer safe may be used. */
  readonly allowsLegacyAlgorithms: boolean;
  /** A folder of the device's modules, which are then not fetched from it. */
  readonly yangFolder: string | undefined;
  readonly hostKey: HostKeyPin;
}

export interface HostKeyPin {
  /** A line as in an OpenSSH `.pub` file, or a `SHA256:` fingerprint: the one given, or else the one learnt. */
  get(): Promise<string | undefined>;
  /** Stores the key of the first contact, as a `.pub` line. No credentials are sent before this has resolved. */
  learn(key: string): Promise<void>;
}
