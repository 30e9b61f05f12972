import { type JsonObject, memberOf, textOf } from '../../../client/json.js';
import { localName } from '../../../client/local-name.js';
import { YP } from '../../../client/subscribing/names.js';
import { textOfValue } from '../../model/text-of-value.js';

/** An entry of `/subscriptions` in words. */
export function describeTerms(subscription: JsonObject): { source: string; filter: string } {
  const datastore = textOf(subscription, `${YP}:datastore`);
  const period = memberOf(subscription, `${YP}:periodic`, 'period');
  const trigger = period === undefined ? 'on change' : `every ${Number(period) / 100} s`;
  const qos = ['weighting', 'dependency', 'dscp'].filter((name) => subscription[name]);
  const source = [
    datastore === undefined ? `Stream ${subscription.stream}` : `${localName(datastore)}, ${trigger}`,
    ...qos.map((name) => `${name} ${subscription[name]}`),
  ];
  const [, filter] = Object.entries(subscription).find(([name]) => name.includes('filter')) ?? [];
  return { source: source.join(', '), filter: textOfValue(filter) };
}
