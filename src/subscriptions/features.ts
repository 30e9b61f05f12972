import { canSetDscp } from '../sockets/dscp.js';
import { SN, YP } from './names.js';

/** The features of the subscription modules that work on this machine, and so are advertised. */
export function subscriptionFeatures(): Map<string, readonly string[]> {
  const dscp = canSetDscp() ? ['dscp'] : [];
  return new Map([
    [SN, [...dscp, 'encode-json', 'encode-xml', 'qos', 'replay', 'subtree', 'xpath']],
    [YP, ['on-change']],
  ]);
}
