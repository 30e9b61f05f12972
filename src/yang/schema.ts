import type { SourceLocation } from '../errors.js';
import type { Expression, PrefixResolver } from '../xpath/expression.js';
import type { Statement } from './syntax/statement.js';
import type { ErrorWording, Identity, LeafrefType, ScalarType, YangType } from './types/type.js';
import type { Value, ValueTypes } from './values/value.js';

/** A set of modules, compiled: groupings expanded, augments and deviations applied, and features settled. */
export interface Schema {
  readonly root: RootSchema;
  /** By name: the implemented revision of each module, or else its newest. */
  readonly modules: ReadonlyMap<string, Module>;
  readonly modulesByNamespace: ReadonlyMap<string, Module>;
  /** Every revision of every module. */
  readonly allModules: readonly Module[];
  /** These three are keyed by `module:name`. */
  readonly identities: ReadonlyMap<string, Identity>;
  readonly annotations: ReadonlyMap<string, AnnotationSchema>;
  /** Why each identity that is not among `identities` is left out. */
  readonly omittedIdentities?: ReadonlyMap<string, string>;
  /** Each yang-data template (RFC 8040 §8) and structure (RFC 8791), as a tree of its own. */
  readonly structures: ReadonlyMap<string, RootSchema>;
  /** In a device's schema, the modules that the gateway implements in the device's place. */
  readonly reserved?: ReadonlySet<string>;
  readonly warnings: readonly Warning[];
}

export interface Warning {
  readonly message: string;
  readonly location: SourceLocation;
}

export interface Module {
  readonly name: string;
  readonly revision: string | undefined;
  readonly namespace: string;
  readonly prefix: string;
  readonly statement: Statement;
  readonly submodules: readonly Statement[];
  /** False for a module that is only imported, whose nodes are not in the tree. */
  readonly implemented: boolean;
  /** The features that are on. */
  readonly features: readonly string[];
  /** The names of the modules that deviate this one. */
  readonly deviations: readonly string[];
}

/** RFC 7952 */
export interface AnnotationSchema {
  readonly module: Module;
  readonly name: string;
  readonly valueTypes: readonly ScalarType[];
}

export type SchemaNode = DataSchema | ChoiceSchema | CaseSchema | OperationSchema | MessageSchema;

export type DataSchema = ContainerSchema | ListSchema | LeafSchema | LeafListSchema | AnydataSchema;

/** A node whose instances have children. */
export type BranchSchema = RootSchema | ContainerSchema | ListSchema | MessageSchema;

/** A node that has instances below a root. */
export type InstanceSchema = DataSchema | MessageSchema;

export type ValueSchema = LeafSchema | LeafListSchema;

export type Status = 'current' | 'deprecated' | 'obsolete';

/** An XPath expression with what it needs from the place where it was written (RFC 7950 §6.4.1). */
export interface ModuleExpression {
  readonly text: string;
  readonly expression: Expression;
  readonly statement: Statement;
  readonly prefixes: PrefixResolver;
  /** The module of names that have no prefix. */
  readonly module: string;
  /** The module that holds the text, which in an imported grouping is another. */
  readonly writtenIn?: string;
}

export interface Must extends ModuleExpression, ErrorWording {}

/** A `when`. That of a uses, augment, choice or case is one object, shared by all the nodes that it guards. */
export interface Condition extends ModuleExpression {
  readonly contextNode: 'self' | 'parent';
}

export interface Leafref extends ModuleExpression {
  readonly type: LeafrefType;
  readonly target: ValueSchema;
}

export interface Extension {
  readonly module: string;
  readonly name: string;
  readonly statement: Statement;
}

interface NamedNode {
  readonly name: string;
  readonly module: Module;
  readonly parent: SchemaNode | RootSchema;
  /** The nearest ancestor that has instances, passing over choices and cases. */
  readonly dataParent: BranchSchema;
  /** False for state data, and within operations, notifications and structures. */
  readonly config: boolean;
  readonly status: Status;
  readonly description: string | undefined;
  readonly statement: Statement;
  /** All that guard the node, including those of the choices and cases above it. */
  readonly conditions: readonly Condition[];
  readonly extensions: readonly Extension[];
}

interface Instantiable extends NamedNode {
  /** Where the node's instances come among their siblings. A list's keys come first. */
  readonly order: number;
  readonly musts: readonly Must[];
}

interface Branch {
  /** As the module has them, choices included. */
  readonly children: readonly (DataSchema | ChoiceSchema)[];
  /** As the data has them, by `order`. */
  readonly dataChildren: readonly DataSchema[];
  readonly operations: readonly OperationSchema[];
  readonly notifications: readonly MessageSchema[];
  /** Why a child that the module defines is not here, by `module:name`. */
  readonly omitted: ReadonlyMap<string, string>;
}

interface Repeated {
  readonly minElements: number;
  readonly maxElements: number;
  readonly orderedByUser: boolean;
}

interface Typed {
  readonly type: YangType;
  /** The types that a value is tried against, in order, with unions flattened and leafrefs followed. */
  readonly valueTypes: ValueTypes;
  readonly leafrefs: readonly Leafref[];
  readonly units: string | undefined;
  /** At most one for a leaf. */
  readonly defaults: readonly Value[];
}

export interface RootSchema extends Branch {
  readonly kind: 'root';
}

export interface ContainerSchema extends Instantiable, Branch {
  readonly kind: 'container';
  readonly presence: boolean;
}

export interface ListSchema extends Instantiable, Branch, Repeated {
  readonly kind: 'list';
  readonly keys: readonly LeafSchema[];
  readonly uniques: readonly (readonly LeafSchema[])[];
}

export interface LeafSchema extends Instantiable, Typed {
  readonly kind: 'leaf';
  readonly mandatory: boolean;
}

export interface LeafListSchema extends Instantiable, Typed, Repeated {
  readonly kind: 'leaf-list';
}

export interface AnydataSchema extends Instantiable {
  readonly kind: 'anydata' | 'anyxml';
  readonly mandatory: boolean;
}

export interface ChoiceSchema extends NamedNode {
  readonly kind: 'choice';
  readonly cases: readonly CaseSchema[];
  readonly defaultCase: CaseSchema | undefined;
  readonly mandatory: boolean;
}

export interface CaseSchema extends NamedNode {
  readonly kind: 'case';
  readonly parent: ChoiceSchema;
  readonly children: readonly (DataSchema | ChoiceSchema)[];
}

export interface OperationSchema extends NamedNode {
  readonly kind: 'rpc' | 'action';
  readonly input: MessageSchema;
  readonly output: MessageSchema;
}

export interface MessageSchema extends Instantiable, Branch {
  readonly kind: 'input' | 'output' | 'notification';
}
