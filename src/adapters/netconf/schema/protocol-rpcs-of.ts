import type { ModuleText } from './module-text.js';

/** The modules all of whose RPCs work on datastores, sessions or subscriptions. */
const PROTOCOL_NAMESPACE = /^urn:ietf:params:xml:ns:(netconf:|yang:ietf-(netconf-|nmda-|event-notifications$))/;
const PROTOCOL_MODULE = /^(ietf-netconf$|ietf-netconf-|tailf-netconf-|yuma(123|works)?-(netconf|mysession|db-api))/;

/** Names that mean the protocol's own operation in any module. `lock` or `commit` may well be a model's. */
const PROTOCOL_RPCS = new Set([
  'cancel-commit',
  'close-session',
  'copy-config',
  'create-subscription',
  'delete-config',
  'discard-changes',
  'edit-config',
  'edit-data',
  'establish-subscription',
  'get-bulk',
  'get-config',
  'get-data',
  'get-schema',
  'kill-session',
  'load-config',
  'partial-lock',
  'partial-unlock',
  // Junos
  'close-configuration',
  'commit-configuration',
  'get-configuration',
  'load-configuration',
  'lock-configuration',
  'open-configuration',
  'unlock-configuration',
]);

/** The RPCs that would pass by access rules and the history, or upset the gateway's session, each as `module:name`. */
export function protocolRpcsOf(texts: readonly ModuleText[]): string[] {
  const modules = new Set(
    texts
      .filter(({ name, namespace = '' }) => PROTOCOL_MODULE.test(name) || PROTOCOL_NAMESPACE.test(namespace))
      .map(({ name }) => name),
  );
  return texts.flatMap(({ owner, rpcs }) =>
    rpcs.filter((rpc) => modules.has(owner) || PROTOCOL_RPCS.has(rpc)).map((rpc) => `${owner}:${rpc}`),
  );
}
