import type { Logger } from 'pino';
import { ADMIN } from '../access/admin.js';
import { systemClock } from '../clock.js';
import { RestconfError } from '../errors.js';
import { CertificateWatch } from '../http/certificates/certificate-watch.js';
import { listenError } from '../http/listen-error.js';
import { type HttpsListener, listenHttps } from '../http/listen-https.js';
import type { Mount } from '../mount/mount.js';
import { createService } from '../restconf/create-service.js';
import { openSqliteStorage } from '../storage/sqlite/open-sqlite-storage.js';
import { isFolder } from '../yang/modules/module-files.js';
import type { Schema } from '../yang/schema.js';
import { announceSessions } from './announce-sessions.js';
import { createLogger } from './create-logger.js';
import type { LinkMaker } from './devices/device-context.js';
import { protocolLinks } from './devices/protocol-links.js';
import type { Program } from './gateway.js';
import { loadGatewaySchema } from './load-gateway-schema.js';
import { withMetrics } from './metrics/with-metrics.js';
import { openSites } from './open-sites.js';
import { type GivenKeys, keysInEnvironment, loadSecretKeys } from './secrets/load-secret-keys.js';
import { formatAddress, parseAddress } from './settings/parse-address.js';
import { type Settings, USUAL_SETTINGS } from './settings/settings.js';
import { httpLimitsOf } from './settings/split-limits.js';
import { startIngest } from './start-ingest.js';
import { createAccess } from './users/create-access.js';

const MOST_WARNINGS_LOGGED = 10;

export interface RunningGateway {
  readonly url: string;
  readonly caFile: string | undefined;
  readonly generatedPassword: string | undefined;
  readonly mount: Mount;
  readonly logger: Logger;
  /** Never rejects: files that cannot be used are logged. */
  reloadCertificates(): Promise<void>;
  close(): Promise<void>;
}

type Stop = () => Promise<void> | void;

/** Builds the parts and starts them. If one fails, those before it are stopped again. */
export async function startGateway(
  settings: Settings,
  adminPassword: string | undefined,
  program?: Program,
  givenKeys = keysInEnvironment({}),
): Promise<RunningGateway> {
  const stops: Stop[] = [];
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= stopInReverse(stops);
    return closing;
  };
  try {
    return { ...(await startParts(settings, adminPassword, program, givenKeys, stops)), close };
  } catch (error) {
    await Promise.allSettled([close()]);
    throw error;
  }
}

async function startParts(
  settings: Settings,
  adminPassword: string | undefined,
  program: Program | undefined,
  givenKeys: GivenKeys,
  stops: Stop[],
): Promise<Omit<RunningGateway, 'close'>> {
  const address = parseAddress(settings.listen ?? USUAL_SETTINGS.listen);
  requireMibFolders(settings);
  const { logger, flush } = await createLogger(settings.logLevel ?? USUAL_SETTINGS.logLevel);
  stops.push(flush);
  const schema = loadGatewaySchema(settings);
  logWarnings(schema, logger);

  const { dataDir = USUAL_SETTINGS.dataDir } = settings;
  const storage = await openSqliteStorage(dataDir);
  stops.push(() => storage.close());
  const { keys: secretKeys, dropOlder } = loadSecretKeys(dataDir, givenKeys);
  const clock = systemClock;
  const { certs: folder = USUAL_SETTINGS.certs, hostNames = [], clientCa, limits } = settings;
  const certificates = await CertificateWatch.open({ folder, hostNames, clientCa, clock, logger });
  const { accounts, authenticator, wrap } = createAccess(storage.keyValue, clock, logger);
  authenticator.trust(certificates.current.clientCa ?? []);
  const linkTo = await openLinks(settings, logger, stops);
  const sites = await openSites({ schema, storage, clock, logger, limits, program, wrap, secretKeys, linkTo });
  stops.push(() => sites.close());
  dropOlder();
  announceSessions(authenticator.sessions, sites.own.mount, clock);

  let isReady = false;
  const listener: HttpsListener = await listenHttps({
    ...address,
    ...certificates.current,
    service: withMetrics(createService(sites, logger), sites, () => listener.usage()),
    authenticator,
    publicUrl: settings.publicUrl,
    corsOrigins: settings.corsOrigins,
    trustedProxies: settings.trustedProxies,
    logger,
    isReady: () => isReady,
    limits: httpLimitsOf(limits),
  });
  certificates.start((files) => {
    listener.useCertificates(files);
    authenticator.trust(files.clientCa ?? []);
  });
  stops.push(
    () => certificates.stop(),
    () => listener.close(),
    () => {
      isReady = false;
      authenticator.close();
      return sites.close();
    },
  );
  await startIngest(settings, {
    sites,
    keyValue: storage.keyValue,
    clock,
    logger,
    onStarted: (stop) => stops.push(stop),
  });

  // This comes last, so that a start that fails cannot take with it a password that was never shown.
  const { created, generatedPassword } = await accounts.ensureAdmin(adminPassword);
  if (!created && adminPassword !== undefined && !(await accounts.verify({ user: ADMIN, password: adminPassword }))) {
    logger.warn(
      `The password given for ${ADMIN} is ignored: this data folder has one already. "yangway user reset-password" changes it.`,
    );
  }
  isReady = true;
  const { caFile, issued, warnings } = certificates.first;
  if (issued) logger.info({ caFile }, 'Made a development certificate');
  for (const warning of warnings) logger.warn(warning);
  const url = `https://${formatAddress({ host: address.host, port: listener.port })}`;
  return {
    url,
    caFile,
    generatedPassword,
    mount: sites.own.mount,
    logger,
    reloadCertificates: () => certificates.reload(),
  };
}

function requireMibFolders({ mibPath = [] }: Settings): void {
  const missing = mibPath.find((folder) => !isFolder(folder));
  if (missing !== undefined) {
    throw new RestconfError('invalid-value', `There is no folder of MIBs ${JSON.stringify(missing)}.`);
  }
}

async function openLinks({ mibPath = [], callHome }: Settings, logger: Logger, stops: Stop[]): Promise<LinkMaker> {
  if (callHome === undefined) return protocolLinks(mibPath);
  const { host, port } = parseAddress(callHome);
  const { listenForCallHome } = await import('../adapters/netconf/call-home.js');
  const listener = await listenForCallHome({ host, port, logger }).catch((error) => {
    throw listenError(host, port, error);
  });
  stops.push(() => listener.close());
  logger.info({ callHome: formatAddress({ host, port: listener.port }) }, 'Listening for devices that call home');
  return protocolLinks(mibPath, listener);
}

/** Every part is stopped, even if one fails to. */
async function stopInReverse([first, ...later]: readonly Stop[]): Promise<void> {
  if (first === undefined) return;
  try {
    await stopInReverse(later);
  } finally {
    await first();
  }
}

function logWarnings({ warnings }: Schema, logger: Logger): void {
  for (const { message, location } of warnings.slice(0, MOST_WARNINGS_LOGGED)) {
    logger.warn({ file: location.file, line: location.line }, message);
  }
  const more = warnings.length - MOST_WARNINGS_LOGGED;
  if (more > 0) logger.warn(`The modules give ${more} more warnings, which "yangway check" lists.`);
}
