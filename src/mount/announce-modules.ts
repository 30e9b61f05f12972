import type { KeyValue } from '../storage/storage.js';
import { nameModules } from '../yang/name-modules.js';
import type { Module, Schema } from '../yang/schema.js';
import { buildNotification, type Notification } from './notification.js';
import type { EventStream } from './streams/event-stream.js';

const LIBRARY = 'ietf-yang-library';
/** The pattern of `inet:uri`. The compiler also takes a namespace that does not match it. */
const URI = /^[a-z][a-z0-9+.-]*:/;

export interface ModulesOptions {
  readonly schema: Schema;
  readonly stream: EventStream;
  /** That of the stream, if it still has the one before. */
  readonly streamSchema?: Schema;
  readonly keyValue: KeyValue;
  /** Where the capabilities of the last start are stored. */
  readonly key: string;
  readonly time: number;
}

/** Publishes how the modules differ from those of the last start. After a crash it may do so twice, but never not at all. */
export async function announceModules(options: ModulesOptions): Promise<void> {
  const { schema, stream, keyValue, key } = options;
  const capabilities = capabilitiesOf(schema);
  const [stored, present] = [await keyValue.get(key), capabilities.join('\n')];
  if (stored === present) return;
  if (stored !== undefined) await stream.publish(eventsOf(options, stored.split('\n'), capabilities));
  await keyValue.put(key, present);
}

/** The library as in RFC 8526 §2, whose id changes with any module's text, and each module as in RFC 6020 §5.6.4. */
function capabilitiesOf(schema: Schema): string[] {
  const revision = schema.modules.get(LIBRARY)?.revision;
  const modules = schema.allModules.filter(({ implemented, namespace }) => implemented && URI.test(namespace));
  return [
    `urn:ietf:params:netconf:capability:yang-library:1.1?revision=${revision}&content-id=${nameModules(schema)}`,
    ...modules.map(capabilityOf).sort(),
  ];
}

function capabilityOf({ namespace, name, revision, features, deviations }: Module): string {
  const parameters = {
    module: name,
    revision,
    features: features.toSorted().join(),
    deviations: deviations.toSorted().join(),
  };
  const query = Object.entries(parameters).flatMap(([parameter, value]) => (value ? `${parameter}=${value}` : []));
  return `${namespace.replace(/[\s?]/g, encodeURIComponent)}?${query.join('&')}`;
}

/** RFC 6470 §2.2, and RFC 8525 §4 with its older form. */
function eventsOf(options: ModulesOptions, before: readonly string[], after: readonly string[]): Notification[] {
  const { streamSchema: schema = options.schema, time } = options;
  const baseOf = (capability: string): string => capability.slice(0, capability.indexOf('?'));
  const [oldBases, newBases] = [new Set(before.map(baseOf)), new Set(after.map(baseOf))];
  const fields = {
    'changed-by': { server: '' },
    'added-capability': after.filter((capability) => !oldBases.has(baseOf(capability))),
    'deleted-capability': before.filter((capability) => !newBases.has(baseOf(capability))),
    'modified-capability': after.filter(
      (capability) => oldBases.has(baseOf(capability)) && !before.includes(capability),
    ),
  };
  const id = nameModules(options.schema);
  return [
    buildNotification(schema, ['ietf-netconf-notifications', 'netconf-capability-change'], fields, time),
    buildNotification(schema, [LIBRARY, 'yang-library-update'], { 'content-id': id }, time),
    buildNotification(schema, [LIBRARY, 'yang-library-change'], { 'module-set-id': id }, time),
  ];
}
