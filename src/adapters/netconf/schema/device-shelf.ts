import { escapeText } from '../../../data/codecs/xml/escape-xml.js';
import { textOf } from '../../../data/codecs/xml/xml-content.js';
import { quote, RestconfError } from '../../../errors.js';
import { childElement } from '../decoding/child-elements.js';
import type { NetconfClient } from '../netconf-client.js';
import { describeFault } from './describe-fault.js';
import type { Shelf } from './gather-modules.js';
import { isRefusal } from './is-refusal.js';
import type { FileName } from './list-modules.js';
import { labelOf, type ModuleText, readModuleText } from './module-text.js';

const MONITORING = 'urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring';

/** Fetches with RFC 6022's get-schema. `known` has what devices with the same modules gave, and gets what this one gives. */
export function deviceShelf(client: NetconfClient, known: Map<string, ModuleText>): Shelf {
  return async (file, isListed) => {
    const label = labelOf(file);
    const earlier = known.get(label);
    // Nothing else would show that a module with no revision has changed.
    if (earlier !== undefined && (file.revision !== undefined || !isListed)) return earlier;
    let text: string;
    try {
      text = await getSchema(client, file);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return `The device did not give it. ${describeFault(error)}`;
    }
    if (text === '') return 'The device gave no text for it.';
    if (`${text}\n` === earlier?.source.text) return earlier;
    try {
      const module = readModuleText({ file: `${label}.yang`, text: `${text}\n` });
      if (module.name !== file.name) return `The device gave ${quote(module.name)} in its place.`;
      known.set(label, module);
      return module;
    } catch (error) {
      if (error instanceof RestconfError) return describeFault(error);
      throw error;
    }
  };
}

async function getSchema(client: NetconfClient, { name, revision }: FileName): Promise<string> {
  const version = revision === undefined ? '' : `<version>${escapeText(revision, false)}</version>`;
  const input = `<identifier>${escapeText(name, false)}</identifier>${version}<format>yang</format>`;
  const reply = await client.rpc(`<get-schema xmlns="${MONITORING}">${input}</get-schema>`);
  return textOf(childElement(reply, 'data')?.content ?? []).trim();
}
