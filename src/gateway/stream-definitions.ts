import type { BranchNode } from '../data/node.js';
import { branchField, listField, numberField, textField } from '../data/read-fields.js';
import { NETCONF_STREAM } from '../mount/streams/event-stream.js';
import { type StreamDefinition, USUAL_NETCONF, USUAL_RETENTION } from '../mount/streams/stream-definition.js';
import type { Definitions } from '../mount/streams/stream-set.js';

export const STREAMS = 'yangway:streams';

const NONE: Definitions = new Map();
const known = new WeakMap<BranchNode, Definitions>();

/** The streams that a running datastore lists. Roots that share the list share the result. */
export function streamDefinitions(root: BranchNode): Definitions {
  const streams = branchField(root, STREAMS);
  if (streams === undefined) return NONE;
  const definitions = known.get(streams) ?? new Map(listField(streams, 'stream').map(readStream));
  known.set(streams, definitions);
  return definitions;
}

function readStream(entry: BranchNode): [string, StreamDefinition] {
  const name = textField(entry, 'name') ?? '';
  const [key] = entry.children;
  const usual = name === NETCONF_STREAM ? USUAL_NETCONF : { description: '', origin: key?.stamp?.id ?? 0 };
  const limits = branchField(entry, 'retention');
  const seconds = numberField(limits, 'max-age');
  const retention = {
    ageMs: seconds === undefined ? USUAL_RETENTION.ageMs : seconds * 1000,
    bytes: numberField(limits, 'max-size') ?? USUAL_RETENTION.bytes,
  };
  return [
    name,
    {
      description: textField(entry, 'description') ?? usual.description,
      retention: textField(limits, 'enabled') === 'false' ? undefined : retention,
      origin: usual.origin,
    },
  ];
}
