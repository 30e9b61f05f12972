import type { NodeOutline, TypeOutline } from './node-outline.js';

/** Gives text the JSON type of the first of the leaf's types that can take it. The gateway judges the rest. */
export function jsonValueOf(text: string, { types = [] }: NodeOutline): unknown {
  const form = types.find((type) => canTake(type, text))?.form;
  if (form === 'number') return Number(text);
  if (form === 'boolean') return text === 'true';
  return form === 'empty' ? [null] : text;
}

function canTake({ name, form, range, patterns, values }: TypeOutline, text: string): boolean {
  if (form === 'boolean') return text === 'true' || text === 'false';
  if (form === 'empty') return text === '';
  if (name === 'decimal64') return /^[+-]?\d+(\.\d+)?$/.test(text) && isWithin(Number(text), range);
  if (/^u?int\d+$/.test(name)) return /^[+-]?\d+$/.test(text) && isWithin(Number(text), range);
  if (name === 'enumeration') return values?.includes(text) ?? false;
  // What only the gateway can judge is a string, as is text that no type takes. So such a type need not go first.
  return name === 'string' && patterns === undefined;
}

function isWithin(number: number, range: string | undefined): boolean {
  return (range?.split('|') ?? []).some((part) => {
    const [least = 0, most = least] = part.split('..').map(Number);
    return least <= number && number <= most;
  });
}
