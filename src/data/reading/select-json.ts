import { RestconfError } from '../../errors.js';
import { evaluateJsonPath } from '../filters/json-path.js';

/** Of the document, and of the result. */
const MOST_CHARACTERS = 16 * 2 ** 20;
const MOST_STEPS = 1_000_000;

/** The JSON array of the values that a checked path selects in a JSON text. */
export function selectJson(pieces: Iterable<string>, path: string): string {
  const json = JSON.parse(gather(pieces, 'would have to search'));
  let steps = 0;
  const spend = (): void => {
    steps += 1;
    if (steps > MOST_STEPS) throw tooCostly(`takes more than ${MOST_STEPS} steps`);
  };
  return `[${gather(writeEach(evaluateJsonPath(path, json, spend)), 'selects')}]\n`;
}

function* writeEach(values: readonly unknown[]): Iterable<string> {
  for (const [index, value] of values.entries()) yield (index > 0 ? ',' : '') + JSON.stringify(value ?? null);
}

function gather(pieces: Iterable<string>, verb: string): string {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length > MOST_CHARACTERS) throw tooCostly(`${verb} more than ${MOST_CHARACTERS} characters`);
  }
  return text;
}

function tooCostly(fault: string): RestconfError {
  const cure = 'Ask for less with the URL, "fields" or "limit", and avoid ".."';
  return new RestconfError('resource-denied', `The JSONPath ${fault}. ${cure}.`, { type: 'protocol' });
}
