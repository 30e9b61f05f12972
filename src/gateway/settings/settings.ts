/** What belongs to one process: addresses, folders and limits. The settings file and the library take the same. */
export interface Settings {
  /** Files or folders of YANG modules to implement. */
  readonly yang?: readonly string[] | undefined;
  /** Folders in which to look for imports. */
  readonly yangPath?: readonly string[] | undefined;
  /** For each module named here, the features that are on. Any other module has them all on. */
  readonly features?: Readonly<Record<string, readonly string[]>> | undefined;
  /** Folders in which to look for the MIB files that devices name. */
  readonly mibPath?: readonly string[] | undefined;
  /** `HOST:PORT` at which NETCONF devices may call the gateway (RFC 8071). Without it, none can. */
  readonly callHome?: string | undefined;
  /** `HOST:PORT` at which devices may send syslog, over UDP and TCP. Without it, none can. */
  readonly syslog?: string | undefined;
  /** `HOST:PORT` at which devices may send traps and informs. Without it, none can. */
  readonly snmpTraps?: string | undefined;
  /** `HOST:PORT`, `127.0.0.1:8443` unless given. Port 0 picks a free one. */
  readonly listen?: string | undefined;
  /** Where the configuration and the passwords are stored: `yangway-data` unless given. */
  readonly dataDir?: string | undefined;
  /** The folder of `server.pem` and `server-key.pem`, which are made if they are missing: `certs` unless given. */
  readonly certs?: string | undefined;
  /** Further names and addresses for a certificate that the gateway makes. */
  readonly hostNames?: readonly string[] | undefined;
  /** A PEM file of the CAs that vouch for clients. With it, clients are asked for a certificate. */
  readonly clientCa?: string | undefined;
  /** The gateway as clients reach it, such as `https://gateway.example.net`, for the URLs that it gives out. */
  readonly publicUrl?: string | undefined;
  /** The addresses and subnets whose `X-Forwarded-For` and `X-Forwarded-Host` are believed. */
  readonly trustedProxies?: readonly string[] | undefined;
  /** The origins whose pages may call the gateway. Without any, CORS is off. */
  readonly corsOrigins?: readonly string[] | undefined;
  /** `info` unless given. Logs go to standard error. */
  readonly logLevel?: 'debug' | 'info' | 'warn' | 'error' | 'silent' | undefined;
  readonly limits?: Limits | undefined;
}

/** The manual gives each one's meaning and default. */
export interface Limits {
  readonly bodyBytes?: number | undefined;
  readonly allBodiesBytes?: number | undefined;
  readonly urlBytes?: number | undefined;
  readonly headerBytes?: number | undefined;
  readonly connections?: number | undefined;
  readonly requestsPerConnection?: number | undefined;
  readonly headersTimeoutMs?: number | undefined;
  readonly bodyTimeoutMs?: number | undefined;
  readonly stallTimeoutMs?: number | undefined;
  readonly bodyNesting?: number | undefined;
  readonly filterSteps?: number | undefined;
  readonly eventFilterSteps?: number | undefined;
  readonly filterStepsPerSecond?: number | undefined;
  readonly filterBytes?: number | undefined;
  readonly subscriptions?: number | undefined;
  readonly subscriptionsPerUser?: number | undefined;
  readonly shortestPeriodMs?: number | undefined;
  readonly readerWaitMs?: number | undefined;
  readonly suspensionMs?: number | undefined;
  readonly messageBytes?: number | undefined;
  readonly queueBytes?: number | undefined;
  readonly allQueuesBytes?: number | undefined;
  readonly historyCommits?: number | undefined;
  readonly historyBytes?: number | undefined;
  readonly handlerTimeoutMs?: number | undefined;
  readonly deviceTimeoutMs?: number | undefined;
  readonly deviceReplyBytes?: number | undefined;
  readonly devicePollMs?: number | undefined;
}

export const USUAL_SETTINGS = {
  listen: '127.0.0.1:8443',
  dataDir: 'yangway-data',
  certs: 'certs',
  logLevel: 'info',
} as const satisfies Settings;
