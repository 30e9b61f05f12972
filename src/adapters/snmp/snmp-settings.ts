/** A device's `snmp` container, with its secrets. */
export interface SnmpSettings {
  readonly host: string;
  readonly port: number;
  readonly security: CommunitySecurity | UserSecurity;
  /** The names of MIB modules, besides those that every device has. */
  readonly mibs: readonly string[];
  /** Where MIB files are looked for, before those that are built in. */
  readonly mibFolders: readonly string[];
}

export interface CommunitySecurity {
  readonly version: 'v1' | 'v2c';
  readonly community: string;
  /** For writes, where it is not the same. */
  readonly writeCommunity: string | undefined;
}

/** RFC 3414. There is no privacy without authentication. */
export interface UserSecurity {
  readonly version: 'v3';
  readonly user: string;
  readonly context: string;
  readonly auth: Protection<'md5' | 'sha1' | 'sha224' | 'sha256' | 'sha384' | 'sha512'> | undefined;
  readonly privacy: Protection<'des' | 'aes128' | 'aes256' | 'aes256-cisco'> | undefined;
}

export interface Protection<Protocol> {
  readonly protocol: Protocol;
  readonly password: string;
}
