import { isElement, textOf } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';

// These go by the local name alone, since devices are careless with the namespaces of the protocol's own elements.

export function childElements(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.content.filter(isElement).filter((child) => child.name === name) ?? [];
}

export function childElement(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return childElements(parent, name)[0];
}

export function childTexts(parent: XmlElement | undefined, name: string): string[] {
  return childElements(parent, name).map(({ content }) => textOf(content).trim());
}

/** Undefined for one that is empty, too. */
export function childText(parent: XmlElement | undefined, name: string): string | undefined {
  return childTexts(parent, name)[0] || undefined;
}
