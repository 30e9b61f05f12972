import type { Selection, Status, SubscribeOptions } from '../client.js';
import { type JsonObject, objectOf, textOf } from '../json.js';
import { RestconfError } from '../restconf-error.js';
import type { Server } from '../server.js';
import { changesIn } from '../subscribing/changes-in.js';
import { CONNECTION_LOST, PUSH_CHANGE_UPDATE, PUSH_UPDATE, RESUMED, SUSPENDED } from '../subscribing/names.js';
import { isPassing } from '../subscribing/retrying.js';
import { subscribe } from '../subscribing/subscribe.js';
import { applyEdits } from './apply-edits.js';
import { presenceLookup } from './presence-lookup.js';
import { shareUnchanged } from './share-unchanged.js';

/** Each new subscription starts with the whole selection, so a lost connection leaves nothing behind. */
export async function* mirror(
  server: Server,
  { datastore, filter, dampeningMs }: Selection,
  { signal, onStatus: report }: SubscribeOptions = {},
): AsyncGenerator<JsonObject> {
  const terms = { datastore, filter, onChange: { dampeningMs } };
  let data: JsonObject = {};
  let status: Status | undefined;
  const onStatus = (next: Status, error?: RestconfError): void => {
    if (error === undefined && (next === status || (next === 'connecting' && status !== undefined))) return;
    status = next;
    report?.(next, error);
  };

  async function* follow(): AsyncGenerator<JsonObject, RestconfError | undefined> {
    let hasPresence = presenceLookup(server, signal);
    for await (const { name, content } of subscribe(server, terms, { signal, onStatus })) {
      const reason = textOf(content, 'reason');
      if (name === SUSPENDED && reason !== CONNECTION_LOST) onStatus('reconnecting', suspension(reason));
      if (name === RESUMED) onStatus('open');
      if (name === PUSH_UPDATE) {
        // The modules may be others by now.
        hasPresence = presenceLookup(server, signal);
        data = shareUnchanged(data, objectOf(content, 'datastore-contents') ?? {});
      } else if (name === PUSH_CHANGE_UPDATE) {
        try {
          data = await applyEdits(data, changesIn(content), hasPresence);
        } catch (error) {
          if (signal?.aborted) break;
          if (error instanceof RestconfError && isPassing(error)) return error;
          throw error;
        }
      } else continue;
      yield data;
    }
    return undefined;
  }

  for (let error = yield* follow(); error !== undefined; error = yield* follow()) onStatus('reconnecting', error);
}

function suspension(reason: string | undefined): RestconfError {
  const message = `The gateway has suspended the subscription: ${reason?.replace(/^.*:/, '')}.`;
  return new RestconfError(0, [{ type: 'application', tag: 'operation-failed', appTag: reason, message }]);
}
