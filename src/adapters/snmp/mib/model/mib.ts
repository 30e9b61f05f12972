import type { Status } from '../../../../yang/schema.js';
import type { Oid, SnmpValue } from '../../mib-mapping.js';
import type { Definition, MibModule, Range } from '../syntax/mib-module.js';

/** A module with its names resolved, and SMIv1 brought to SMIv2 (RFC 3584 §2). */
export interface Mib {
  readonly module: MibModule;
  /** False where only its types are of use, to another module. */
  readonly isServed: boolean;
  readonly conventions: readonly Convention[];
  /** Its MODULE-IDENTITY, OBJECT-IDENTITY and OBJECT IDENTIFIER definitions. */
  readonly names: readonly Registered[];
  readonly groups: readonly ScalarGroup[];
  readonly tables: readonly Table[];
  readonly notifications: readonly MibNotification[];
}

export interface Named {
  readonly module: string;
  /** As a YANG identifier. */
  readonly name: string;
  readonly status: Status;
  readonly definition: Definition;
}

export interface Registered extends Named {
  readonly oid: Oid;
}

export interface Convention extends Named {
  readonly syntax: Syntax;
}

export type BaseType =
  | 'Integer32'
  | 'Unsigned32'
  | 'Counter32'
  | 'Counter64'
  | 'Gauge32'
  | 'TimeTicks'
  | 'IpAddress'
  | 'NetworkAddress'
  | 'Opaque'
  | 'OCTET STRING'
  | 'OBJECT IDENTIFIER'
  | 'BITS';

/** A type with all that it inherits. */
export interface Syntax {
  readonly base: BaseType;
  readonly wireType: SnmpValue['type'];
  /** The one that it names, if it only narrows that. */
  readonly convention: Convention | undefined;
  readonly namedNumbers: ReadonlyMap<string, number> | undefined;
  /** Of the value or its size: in order, apart, and within the base type. */
  readonly ranges: readonly Range[] | undefined;
  /** Only one that can be followed. */
  readonly displayHint: string | undefined;
  readonly isRowStatus: boolean;
}

export interface MibObject extends Registered {
  readonly syntax: Syntax;
  readonly access: string;
}

/** The scalars below one node. */
export interface ScalarGroup {
  readonly name: string;
  readonly objects: readonly MibObject[];
}

export interface Table extends Registered {
  readonly entry: Registered;
  readonly columns: readonly MibObject[];
  readonly index: readonly IndexPart[];
  /** The table that has the rows, if this one only adds columns. It augments none itself. */
  readonly augments: Table | undefined;
}

export interface IndexPart {
  /** Of its key leaf. */
  readonly name: string;
  readonly object: MibObject;
  readonly isImplied: boolean;
}

export interface MibNotification extends Registered {
  readonly objects: readonly NotifiedObject[];
}

export interface NotifiedObject {
  /** Of its container. */
  readonly name: string;
  readonly object: MibObject;
  /** The object's name, unless a key that is another object has it. */
  readonly leafName: string;
  /** Empty for a scalar. */
  readonly index: readonly IndexPart[];
}

export function isWritable({ access }: MibObject): boolean {
  return access === 'read-write' || access === 'read-create' || access === 'write-only';
}

export function isReadable({ access }: MibObject): boolean {
  return access === 'read-only' || access === 'read-write' || access === 'read-create';
}

/** The key that a column is, if any. */
export function keyFor(index: readonly IndexPart[], object: MibObject): IndexPart | undefined {
  return index.find((part) => part.object === object);
}
