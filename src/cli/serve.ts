import { ADMIN } from '../access/admin.js';
import { keysInEnvironment } from '../gateway/secrets/load-secret-keys.js';
import { readSettingsFile } from '../gateway/settings/read-settings-file.js';
import type { Settings } from '../gateway/settings/settings.js';
import { type RunningGateway, startGateway } from '../gateway/start-gateway.js';
import { keepHeapSmall } from './keep-heap-small.js';
import { stopSignal } from './stop-signal.js';

/** Commander leaves out the options that were not given. */
interface ServeOptions
  extends Pick<
    Settings,
    'yang' | 'yangPath' | 'mibPath' | 'callHome' | 'syslog' | 'snmpTraps' | 'listen' | 'dataDir' | 'certs' | 'logLevel'
  > {
  readonly hostName?: readonly string[];
  readonly config?: string;
}

export async function serve({ config, hostName, ...options }: ServeOptions): Promise<void> {
  keepHeapSmall();
  const stopped = stopSignal();
  let gateway: RunningGateway | undefined;
  process.on('SIGHUP', () => gateway?.reloadCertificates());
  const fromFile = config === undefined ? {} : readSettingsFile(config);
  const settings = { ...fromFile, ...options, hostNames: hostName ?? fromFile.hostNames };
  gateway = await startGateway(settings, process.env.YANGWAY_ADMIN_PASSWORD, undefined, keysInEnvironment(process.env));
  if (gateway.generatedPassword !== undefined) {
    console.log(`Created the user ${ADMIN}. Its password is shown only this once: ${gateway.generatedPassword}`);
  }
  console.log(`Listening on ${gateway.url}`);
  gateway.logger.info({ signal: await stopped }, 'Stopping');
  await gateway.close();
}
