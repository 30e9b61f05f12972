import { RestconfError } from '../errors.js';
import { subscriptionFeatures } from '../subscriptions/features.js';
import { EXTENSIONS, SN, TXID, YP } from '../subscriptions/names.js';
import type { SourceText } from '../text/source-text.js';
import { loadSchema } from '../yang/load-schema.js';
import { filesOf } from '../yang/modules/module-set.js';
import type { Schema } from '../yang/schema.js';
import { argumentOf, childrenOf, type Statement, statementError } from '../yang/syntax/statement.js';
import type { Settings } from './settings/settings.js';

/** The modules that the gateway implements on every mount. */
const COMMON = [
  'ietf-datastores',
  'ietf-list-pagination',
  'ietf-netconf-notifications',
  'ietf-notification-capabilities',
  'ietf-origin',
  'ietf-restconf',
  'ietf-restconf-monitoring',
  'ietf-restconf-subscribed-notifications',
  'ietf-system-capabilities',
  'ietf-yang-library',
  'ietf-yang-patch',
  SN,
  YP,
  EXTENSIONS,
  'yangway',
];

/** Those of its own mount alone, which has users and numbered commits. */
const OWN = ['ietf-netconf-acm', 'ietf-x509-cert-to-name', TXID];

/** The user's modules, from the settings and from `sources`, with the gateway's own. */
export function loadGatewaySchema(settings: Settings, sources: readonly SourceText[] = []): Schema {
  const schema = load(settings, sources, [...COMMON, ...OWN]);
  for (const module of schema.allModules) for (const file of filesOf(module)) refuseSecrets(file);
  return schema;
}

export function loadDeviceSchema(settings: Settings): Schema {
  return load(settings, [], [...COMMON, 'yangway-syslog']);
}

function load(settings: Settings, sources: readonly SourceText[], builtIn: readonly string[]): Schema {
  const features = new Map(Object.entries(settings.features ?? {}));
  const own = subscriptionFeatures().set('ietf-list-pagination', ['sort-by', 'where']);
  const isOwnMount = builtIn.includes(TXID);
  if (isOwnMount) own.set('ietf-netconf-txid', []);
  own.set('yangway', isOwnMount ? ['gateway'] : []);
  for (const [module, working] of own) {
    if (features.has(module)) {
      throw new RestconfError('invalid-value', `The features of ${module} are the gateway's own, and cannot be set.`);
    }
    features.set(module, working);
  }
  return loadSchema({ paths: settings.yang, searchPaths: settings.yangPath, sources, builtIn, features });
}

/** The mark would seem to hide a leaf, but the gateway keeps secrets only for its own module. */
function refuseSecrets(file: Statement): void {
  const reference = childrenOf(file, 'import').find(({ argument }) => argument === 'yangway');
  if (reference === undefined) return;
  const keyword = `${argumentOf(reference, 'prefix')}:secret`;
  const visit = (statement: Statement): void => {
    if (statement.keyword === keyword)
      throw statementError(statement, 'Only the yangway module can have secrets. Use nacm:default-deny-all.');
    statement.children.forEach(visit);
  };
  visit(file);
}
