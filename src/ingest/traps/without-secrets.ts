import type { Binding, Trap } from '../../adapters/snmp/mib-mapping.js';
import { hideSecrets } from '../hide-secrets.js';

/** A shorter secret may be in binary data by chance, such as in a MAC address. */
const SHORTEST_IN_BINARY = 4;

/** For secrets in any object, such as a logged command. The mapping leaves out the objects that are made to hold one. */
export function withoutSecrets(trap: Trap, secrets: readonly string[]): Trap {
  const asBytes = secrets.map((secret) => Buffer.from(secret).toString('latin1'));
  return { ...trap, bindings: trap.bindings.map((binding) => hideIn(binding, asBytes)) };
}

function hideIn(binding: Binding, secrets: readonly string[]): Binding {
  const { oid, value } = binding;
  if (value.type !== 'octets' && value.type !== 'opaque') return binding;
  const text = Buffer.from(value.value).toString('latin1');
  const isText = /^[\t\n\r -~]*$/.test(text);
  const hidden = hideSecrets(text, isText ? secrets : secrets.filter(({ length }) => length >= SHORTEST_IN_BINARY));
  return hidden === text ? binding : { oid, value: { type: value.type, value: Buffer.from(hidden, 'latin1') } };
}
