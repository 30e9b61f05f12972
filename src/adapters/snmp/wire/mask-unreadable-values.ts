import { BerReader } from './ber-reader.js';
import { TAG } from './tags.js';

/** net-snmp reads one of any length, and no `Binding` is made of it. */
const BIT_STRING = 0x03;
const NSAP_ADDRESS = 0x45;
const UINTEGER32 = 0x47;

/**
 * net-snmp drops a whole message for one IpAddress that is not of four bytes, or one value of the two types that SNMP no
 * longer has. This gives a copy of a v1 or v2c response in which those have another tag, or undefined if it has none.
 */
export function maskUnreadableValues(datagram: Buffer): Buffer | undefined {
  const reader = new BerReader(datagram);
  reader.enter(TAG.sequence);
  const [_version, _community] = [reader.read(), reader.read()];
  reader.enter(TAG.response);
  const [_id, _status, _index] = [reader.read(), reader.read(), reader.read()];
  reader.enter(TAG.sequence);
  let copy: Buffer | undefined;
  while (reader.tag !== undefined) {
    reader.enter(TAG.sequence);
    reader.read(TAG.oid);
    const { tag, offset } = reader;
    const { length } = reader.read();
    if (tag === TAG['ip-address'] ? length !== 4 : tag === NSAP_ADDRESS || tag === UINTEGER32) {
      copy ??= Buffer.from(datagram);
      copy[offset] = BIT_STRING;
    }
  }
  return copy;
}
