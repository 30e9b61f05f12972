import type { XmlElement } from '../../../data/document.js';
import type { Datastore } from '../../../mount/datastore-adapter.js';
import type { Schema } from '../../../yang/schema.js';
import type { Reading } from '../../device/device-session.js';
import { TolerantDecoder } from './tolerant-decoder.js';

/** The `data` of a reply, or the like. State that a device puts in the running datastore is passed over. */
export function decodeReading(data: XmlElement, schema: Schema, datastore: Datastore = 'operational'): Reading {
  const decoder = new TolerantDecoder(schema, datastore === 'running');
  const root = decoder.branch(schema.root, [data]);
  return { root, isIncomplete: decoder.isIncomplete };
}
