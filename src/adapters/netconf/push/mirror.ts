import type { XmlElement } from '../../../data/document.js';
import { branchNode } from '../../../data/node.js';
import type { Datastore } from '../../../mount/datastore-adapter.js';
import type { Schema } from '../../../yang/schema.js';
import type { Reading } from '../../device/device-session.js';
import { childElement, childElements, childText } from '../decoding/child-elements.js';
import { decodeReading } from '../decoding/decode-reading.js';
import { readTarget } from '../decoding/read-target.js';
import { TolerantDecoder } from '../decoding/tolerant-decoder.js';
import { applyPushEdit } from './apply-push-edit.js';
import { shareNodes } from './share-nodes.js';

const PATCH_NUMBERS = 2 ** 32;

/** A copy of what a device pushes. An update is taken whole or not at all. */
export class Mirror {
  readonly #schema: Schema;
  readonly #datastore: Datastore;
  #reading: Reading;
  #lastPatch: number | undefined;
  #isFresh = true;

  constructor(schema: Schema, datastore: Datastore) {
    this.#schema = schema;
    this.#datastore = datastore;
    this.#reading = { root: branchNode(schema.root, []), isIncomplete: true };
  }

  /** Takes a push-update. */
  replace(update: XmlElement): Reading {
    const contents = childElement(update, 'datastore-contents') ?? { ...update, content: [] };
    const { root, isIncomplete } = decodeReading(contents, this.#schema, this.#datastore);
    this.#reading = { root: shareNodes(this.#reading.root, root), isIncomplete: isIncomplete || isPartial(update) };
    this.#isFresh = true;
    return this.#reading;
  }

  /** Takes a push-change-update, or says why only a push-update can go on from here. */
  patch(update: XmlElement): Reading | 'missed' | 'in-doubt' {
    const patch = patchOf(update);
    if (!this.#follows(childText(patch, 'patch-id')) || patch === undefined || isPartial(update)) return 'missed';
    const isRunning = this.#datastore === 'running';
    let { root, isIncomplete } = this.#reading;
    for (const edit of childElements(patch, 'edit')) {
      if (movesListEntry(edit, this.#schema)) return 'in-doubt';
      const decoder = new TolerantDecoder(this.#schema, isRunning);
      const next = applyPushEdit(root, edit, decoder, this.#schema);
      if (next === undefined) return 'missed';
      // netopeer2's patches tell of a leaf that is not set, or no longer, as one that is set to its default.
      if (isRunning && decoder.hasDefaults) return 'in-doubt';
      root = next;
      isIncomplete ||= decoder.isIncomplete;
    }
    this.#reading = { root, isIncomplete };
    return this.#reading;
  }

  /** Only counts a push-change-update, which the push-update that is on its way will make good. */
  skip(update: XmlElement): void {
    this.#follows(childText(patchOf(update), 'patch-id'));
  }

  /**
   * RFC 8641 §3.7 counts from "0" after each push-update. Devices also count from 1, as "patch-1", and straight on. An
   * id that ends in no number shows no gap.
   */
  #follows(id = ''): boolean {
    const digits = /^[A-Za-z_ -]*(\d{1,10})$/.exec(id)?.[1];
    const [number, last, isFresh] = [digits === undefined ? undefined : Number(digits), this.#lastPatch, this.#isFresh];
    this.#lastPatch = number;
    this.#isFresh = false;
    if (number === undefined || (isFresh && number <= 1)) return true;
    return last === undefined ? !isFresh : number === (last + 1) % PATCH_NUMBERS;
  }
}

export function isPartial(update: XmlElement): boolean {
  return childElement(update, 'incomplete-update') !== undefined;
}

function patchOf(update: XmlElement): XmlElement | undefined {
  return childElement(childElement(update, 'datastore-changes'), 'yang-patch');
}

/** netopeer2 leaves out the new values of an entry that moved in the same commit. */
function movesListEntry(edit: XmlElement, schema: Schema): boolean {
  const target = childText(edit, 'operation') === 'move' ? childElement(edit, 'target') : undefined;
  return target !== undefined && readTarget(target, schema).path.at(-1)?.schema.kind === 'list';
}
