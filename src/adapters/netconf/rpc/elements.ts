import { isElement, textOf } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';

export const BASE_NAMESPACE = 'urn:ietf:params:xml:ns:netconf:base:1.0';
export const YANG_NAMESPACE = 'urn:ietf:params:xml:ns:yang:1';

// These go by name alone, because devices put the protocol's own elements in the wrong namespace, or in none.

export function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  return parent.content.filter(isElement).filter((child) => child.name === name);
}

/** Undefined if the child is missing or blank. */
export function textOfChild(parent: XmlElement, name: string): string | undefined {
  return textOf(childrenNamed(parent, name)[0]?.content ?? []).trim() || undefined;
}
