import type { EditOptions, EditResult } from '../../client/client.js';
import { RestconfError } from '../../client/index.js';
import { sendEdit } from '../../client/send-edit.js';
import { checkPath } from './check-path.js';
import { wrongCall } from './failures.js';
import { jsonLine } from './showing/escape-controls.js';
import { formatEdits } from './showing/format-edits.js';
import { formatOf, note, print } from './showing/print.js';
import { type Remote, type RemoteOptions, withGateway } from './with-gateway.js';
import { bodyOfFile } from './writing/body-of-file.js';
import { bodyOfWords } from './writing/body-of-words.js';
import { targetOf } from './writing/target.js';

interface SetOptions extends RemoteOptions {
  readonly file?: string;
  readonly valueFrom?: string;
  readonly replace?: boolean;
  readonly delete?: boolean;
  readonly dryRun?: boolean;
  readonly ifMatch?: string;
  /** In milliseconds. */
  readonly confirmTimeout?: number;
  readonly confirm?: boolean;
}

export async function set(path: string | undefined, words: readonly string[], options: SetOptions): Promise<void> {
  if (options.confirm) {
    if (path !== undefined) throw wrongCall('--confirm takes no path.');
    return withGateway(options, async ({ client }) => void (await client.invoke('yangway:confirm-commit')));
  }
  if (path === undefined) throw wrongCall('Give the path of the node to change.');
  checkCall(path, words, options);
  return withGateway(options, async (remote) => {
    const { patch } = await edit(remote, path, words, options);
    if (patch !== undefined) {
      await print(formatOf(options) === 'table' ? formatEdits(patch.edit) : patch.edit.map(jsonLine));
      if (patch.edit.length === 0) note('Nothing would change.');
    } else if (options.confirmTimeout !== undefined) {
      note('To keep the change, run "yangway set --confirm" in time.');
    }
  });
}

function checkCall(path: string, words: readonly string[], options: SetOptions): void {
  const { file, valueFrom } = options;
  checkPath(path);
  // An unset shell variable must not turn an edit of one node into an edit of its parent.
  if (/.\/$|\/\//.test(path)) throw wrongCall('A step of the path is empty.');
  if (words.length > 0 && (options.delete || file !== undefined)) {
    throw wrongCall('--delete and --file take the place of values.');
  }
  if (options.passwordStdin && (file ?? valueFrom) === '-') {
    throw wrongCall('Standard input cannot hold both the password and the data. Set YANGWAY_PASSWORD.');
  }
}

async function edit(remote: Remote, path: string, words: readonly string[], options: SetOptions): Promise<EditResult> {
  const { file, dryRun, confirmTimeout } = options;
  // A shell takes the quotes off a tag that is pasted.
  const ifMatch = options.ifMatch?.replace(/^[^"*]+$/, '"$&"');
  const terms: EditOptions = { ifMatch, dryRun, confirmTimeout: confirmTimeout && Math.ceil(confirmTimeout / 1000) };
  if (options.delete) return remote.client.delete(path, terms);

  const target = await targetOf(path, remote);
  const { type, text } = await (file === undefined
    ? bodyOfWords(target, words, options.valueFrom, remote)
    : bodyOfFile(target, file));
  const send = (method: string, conditions = {}): Promise<EditResult> =>
    sendEdit(remote.server, { method, path, body: text, headers: { 'content-type': type, ...conditions } }, terms);
  const { kind } = target.node;
  if (options.replace || kind === 'leaf' || (kind === 'leaf-list' && file === undefined)) return send('PUT');
  try {
    return await send('PATCH');
  } catch (error) {
    if (!(error instanceof RestconfError) || error.status !== 404 || ifMatch !== undefined) throw error;
    // Should someone else create the node meanwhile, theirs is not to be replaced.
    return send('PUT', { 'if-none-match': '*' });
  }
}
