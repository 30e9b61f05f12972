import { type PatternNode, parsePattern } from '../../yang/types/pattern/parse-pattern.js';

const LONGEST_SAMPLE = 256;
/** In the order in which they are tried. */
const CHARACTERS = [
  ...'a1A0bcdefghijklmnopqrstuvwxyz23456789BCDEFGHIJKLMNOPQRSTUVWXYZ-_.:/ !"#$%&\'()*+,;<=>?@[\\]^`{|}~é',
];

/** Texts that match an XSD pattern, of several lengths, and one near `length` if the pattern has any. */
export function* samplePattern(text: string, length: number): Iterable<string> {
  const root = parsePattern(text, () => undefined);
  for (const repeats of new Set([1, 0, 2, length, length - 1, Math.ceil(length / 2), 4])) {
    for (const isLastFirst of [false, true]) {
      const found = sample(root, repeats, isLastFirst);
      if (found !== undefined) yield found;
    }
  }
}

function sample(node: PatternNode, repeats: number, isLastFirst: boolean): string | undefined {
  switch (node.kind) {
    case 'character':
      return CHARACTERS.find((character) => node.set.has(character.charCodeAt(0)));
    case 'choice':
      for (const item of isLastFirst ? node.items.toReversed() : node.items) {
        const found = sample(item, repeats, isLastFirst);
        if (found !== undefined) return found;
      }
      return undefined;
    case 'sequence': {
      let text = '';
      for (const item of node.items) {
        const found = sample(item, repeats, isLastFirst);
        if (found === undefined || text.length + found.length > LONGEST_SAMPLE) return undefined;
        text += found;
      }
      return text;
    }
    case 'repeat': {
      const count = Math.max(node.min, Math.min(node.max, repeats));
      const found = sample(node.item, repeats, isLastFirst);
      if (found !== undefined && found.length * count <= LONGEST_SAMPLE) return found.repeat(count);
      return node.min === 0 ? '' : undefined;
    }
  }
}
