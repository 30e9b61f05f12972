import { createHash, randomBytes } from 'node:crypto';
import { encodeNodes } from '../../data/codecs/encode-nodes.js';
import { configOnly } from '../../data/config-only.js';
import { type DataNode, isPlainContainer, type Stamp } from '../../data/node.js';
import type { Mount } from '../../mount/mount.js';
import type { Rights } from '../../mount/rights/rights.js';
import { nameModules } from '../../yang/name-modules.js';
import type { Schema } from '../../yang/schema.js';

/** One state of a resource's configuration, as one reader sees it (RFC 8040 §3.5.1 and §3.5.2). */
export interface Version {
  /** The entity-tag, but for the representation, the modules and the reader. */
  readonly name: string;
  /** Undefined for a device's node. */
  readonly stamp: Stamp | undefined;
  /** Names the modules: with others, the same stamp may show other defaults and types. */
  readonly modules: string;
  /** Names the reader's rights, if they are restricted: with others, the same stamp may show more or less. */
  readonly reader: string | undefined;
}

const REPRESENTATIONS = ['json', 'xml', 'xml-list'] as const;

export type Representation = (typeof REPRESENTATIONS)[number];

interface StampTexts {
  readonly name: string;
  readonly date: string;
}

const digests = new WeakMap<DataNode, string>();
const textsOfStamps = new WeakMap<Stamp, StampTexts>();
const namesOfRights = new WeakMap<Rights, string>();
/** The time of each mount's first commit since the start, or since the rights changed. */
const firstCommitTimes = new WeakMap<Mount, number>();
let firstsOfTheirSecond = new WeakSet<Stamp>();

/** `node` is what the reader sees of the resource. A device's node has no stamp, so its content names it. */
export function versionOf(schema: Schema, rights: Rights, node: DataNode | undefined): Version | undefined {
  if (node === undefined || !holdsConfiguration(node)) return undefined;
  const { stamp } = node;
  const modules = nameModules(schema);
  if (stamp === undefined) return { name: digestOf(schema, node), stamp, modules, reader: undefined };
  return { name: textsOf(stamp).name, stamp, modules, reader: rights.isUnrestricted ? undefined : nameOf(rights) };
}

export function entityTagOf({ name, modules, reader }: Version, representation: Representation): string {
  return `${name}-${representation}.${modules}${reader ?? ''}`;
}

/** Whether a tag is that of the version, in any representation, under any modules and for any reader. */
export function isTagOf({ name }: Version, tag: string): boolean {
  const [shared] = tag.split('.', 1);
  return REPRESENTATIONS.some((representation) => shared === `${name}-${representation}`);
}

export function versionHeaders(version: Version | undefined, representation: Representation): Record<string, string> {
  if (version === undefined) return {};
  const etag = `"${entityTagOf(version, representation)}"`;
  return version.stamp ? { etag, 'last-modified': textsOf(version.stamp).date } : { etag };
}

export function secondOf({ time }: Stamp): number {
  return time - (time % 1000);
}

/** An HTTP date counts seconds, so it tells a version from those before only if no commit came earlier in its second. */
export function isFirstOfItsSecond(stamp: Stamp): boolean {
  return firstsOfTheirSecond.has(stamp);
}

/** Whether the modules and the rights are known to be what they were at a date. */
export function isUnderSameTerms(mount: Mount, date: number): boolean {
  return date > (firstCommitTimes.get(mount) ?? Infinity);
}

export function watchCommitTimes(mount: Mount): () => void {
  const { adapter, policy } = mount;
  // A date may have gone out with a reply that other rights had shaped.
  const stopPolicy = policy.watch(() => {
    firstsOfTheirSecond = new WeakSet();
    firstCommitTimes.delete(mount);
  });
  const stopAdapter = adapter.watch({
    onChange(datastore, { before, after: { stamp } }): void {
      if (datastore !== 'running' || stamp === undefined) return;
      if (!firstCommitTimes.has(mount)) firstCommitTimes.set(mount, stamp.time);
      if (before.stamp === undefined || before.stamp.time < secondOf(stamp)) firstsOfTheirSecond.add(stamp);
    },
  });
  return () => {
    stopPolicy();
    stopAdapter();
  };
}

/** With the time in the name, a datastore that was made anew repeats no tag. */
function textsOf(stamp: Stamp): StampTexts {
  let texts = textsOfStamps.get(stamp);
  if (texts === undefined) {
    texts = { name: `${stamp.id}-${stamp.time.toString(36)}`, date: new Date(stamp.time).toUTCString() };
    textsOfStamps.set(stamp, texts);
  }
  return texts;
}

/** It is random, so that no later process gives it to other rights. */
function nameOf(rights: Rights): string {
  const name = namesOfRights.get(rights) ?? randomBytes(8).toString('hex');
  namesOfRights.set(rights, name);
  return name;
}

function holdsConfiguration(node: DataNode): boolean {
  if (node.schema.kind === 'root') return true;
  if (node.kind === 'branch' && isPlainContainer(node.schema)) return node.children.some(holdsConfiguration);
  return node.schema.config;
}

function digestOf(schema: Schema, node: DataNode): string {
  let digest = digests.get(node);
  if (digest === undefined) {
    const hash = createHash('sha256');
    const config = configOnly(node);
    const nodes = config.kind === 'branch' && config.schema.kind === 'root' ? config.children : [config];
    for (const piece of encodeNodes(nodes, 'json', { schema })) hash.update(piece);
    digest = hash.digest('hex').slice(0, 32);
    digests.set(node, digest);
  }
  return digest;
}
