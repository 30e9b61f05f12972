/** A place in a text, from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Finds JSON values that follow each other, as in JSON Lines or the output of jq. It does not check them. */
export function splitValues(text: string): Span[] {
  const spans: Span[] = [];
  let [start, depth, isInString] = [0, 0, false];
  for (const { 0: token, index } of text.matchAll(/\\.|["[\]{}]|[^\s"[\]{}\\]+|\\/g)) {
    if (depth === 0 && !isInString) start = index;
    if (token === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (token === '{' || token === '[') depth += 1;
    else if (token === '}' || token === ']') depth = Math.max(0, depth - 1);
    if (depth === 0 && !isInString) spans.push({ start, end: index + token.length });
  }
  return depth === 0 && !isInString ? spans : [...spans, { start, end: text.length }];
}
