import type { Abilities } from '../mount/datastore-adapter.js';
import type { Schema } from '../yang/schema.js';

/** The RESTCONF server that a document describes. */
export interface Subject {
  readonly schema: Schema;
  /** The gateway as its clients name it, such as `https://localhost:8443`. */
  readonly origin: string;
  /** Undefined for the gateway's own server. */
  readonly device: string | undefined;
  readonly abilities: Pick<Abilities, 'edit' | 'confirm'>;
}
