import type { Trap } from '../../adapters/snmp/mib-mapping.js';
import { BerReader } from '../../adapters/snmp/wire/ber-reader.js';
import { TAG } from '../../adapters/snmp/wire/tags.js';
import { readBindings, readOid, readUnsigned32 } from './read-bindings.js';

const [V1_TRAP, INFORM, V2_TRAP] = [0xa4, 0xa6, 0xa7];
const SYS_UP_TIME = '1.3.6.1.2.1.1.3.0';
const SNMP_TRAP_OID = '1.3.6.1.6.3.1.1.4.1.0';
const SNMP_TRAPS = '1.3.6.1.6.3.1.1.5';
const ENTERPRISE_SPECIFIC = 6;

export interface NotificationPdu {
  readonly trap: Trap;
  /** Undefined for a trap. */
  readonly inform: Inform | undefined;
}

/** What the response repeats. */
export interface Inform {
  readonly requestId: number;
  readonly bindingList: Buffer;
}

/** The next element, in SNMPv2's form. It throws a `RangeError` unless that is a trap or an inform. */
export function readPdu(outer: BerReader, isV1: boolean): NotificationPdu {
  const { tag } = outer;
  const reader = new BerReader(outer.read());
  if (isV1 && tag === V1_TRAP) return { trap: readV1Trap(reader), inform: undefined };
  if (isV1 || (tag !== V2_TRAP && tag !== INFORM)) throw new RangeError('The PDU is neither a trap nor an inform.');
  const requestId = reader.readInteger();
  const _errorStatus = reader.readInteger();
  const _errorIndex = reader.readInteger();
  const bindingList = reader.read(TAG.sequence);
  // RFC 3416 §4.2.6 has these two first, which not every agent heeds.
  const all = readBindings(bindingList);
  const uptime = all.find(({ oid }) => oid === SYS_UP_TIME)?.value;
  const trapOid = all.find(({ oid }) => oid === SNMP_TRAP_OID)?.value;
  if (trapOid?.type !== 'oid') throw new RangeError('The PDU has no snmpTrapOID.');
  const trap = {
    trapOid: trapOid.value,
    uptime: uptime?.type === 'timeticks' ? uptime.value : undefined,
    bindings: all.filter(({ value }) => value !== uptime && value !== trapOid),
  };
  return { trap, inform: tag === INFORM ? { requestId, bindingList } : undefined };
}

/** RFC 3584 §3.1, for a receiver that is no proxy: neither the community nor agent-addr becomes a binding. */
function readV1Trap(reader: BerReader): Trap {
  const enterprise = readOid(reader.read(TAG.oid));
  const _agentAddress = reader.read();
  const generic = reader.readInteger();
  const specific = reader.readInteger() >>> 0;
  if (generic < 0 || generic > ENTERPRISE_SPECIFIC) throw new RangeError('The generic-trap is unknown.');
  return {
    trapOid: generic === ENTERPRISE_SPECIFIC ? `${enterprise}.0.${specific}` : `${SNMP_TRAPS}.${generic + 1}`,
    uptime: readUnsigned32(reader.read(TAG.timeticks)),
    bindings: readBindings(reader.read(TAG.sequence)),
  };
}
