import { parseDocument } from '../../src/data/codecs/parse-document.js';
import { RestconfError } from '../../src/errors.js';

export const elementOf = (xml) => parseDocument(xml, 'xml').content[0];

export const refusal = (message = 'No.') => new RestconfError('invalid-value', message);

/** A `NetconfClient` whose replies hold what `answer` gives for each request. */
export function scriptedClient(capabilities, answer) {
  const listeners = new Set();
  const requests = [];
  return {
    capabilities,
    requests,
    listeners,
    async rpc(operation) {
      requests.push(operation);
      return elementOf(`<rpc-reply>${await answer(operation)}</rpc-reply>`);
    },
    onNotification(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    notify(xml) {
      const notification = elementOf(`<notification><eventTime>2030-01-01T00:00:00Z</eventTime>${xml}</notification>`);
      for (const listener of [...listeners]) listener(notification);
    },
  };
}
