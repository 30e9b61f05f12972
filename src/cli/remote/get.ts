import type { Datastore } from '../../client/client.js';
import { checkPath } from './check-path.js';
import { wrongCall } from './failures.js';
import { pageOf } from './page-of.js';
import { escapeControls, jsonLine, jsonText } from './showing/escape-controls.js';
import { formatData } from './showing/format-data.js';
import { formatOf, note, print, terminalWidth } from './showing/print.js';
import { type RemoteOptions, withGateway } from './with-gateway.js';

interface GetOptions extends RemoteOptions {
  readonly datastore?: Datastore;
  readonly depth?: number;
  readonly fields?: string;
  readonly where?: string;
  readonly sortBy?: string;
  readonly limit?: number;
  readonly query?: Readonly<Record<string, string | true>>;
  readonly etag?: boolean;
}

export function get(path: string, options: GetOptions): Promise<void> {
  const { datastore, depth, fields, where, limit } = options;
  const query = { depth, fields, where, 'sort-by': options.sortBy, limit, ...options.query };
  checkPath(path);
  return withGateway(options, async ({ client }) => {
    const { data, etag } = await client.get<unknown>(path, { datastore, query });
    if (options.etag) {
      if (etag === undefined) throw wrongCall('Only stored configuration has a tag.');
      return void (await print([escapeControls(etag)]));
    }
    await show(data, options);
  });
}

async function show(reply: unknown, options: GetOptions): Promise<void> {
  const format = formatOf(options);
  if (format === 'json') return void (await print([jsonText(reply)]));
  const { node, remaining, next } = pageOf(reply);
  const isTable = format === 'table';
  const lines = isTable ? formatData(node, terminalWidth()) : (Array.isArray(node) ? node : [node]).map(jsonLine);
  await print(lines);
  if (lines.length === 0 && isTable) note('There are no entries.');
  if (remaining === undefined) return;
  note(`${remaining} more.${next ? ` For the next page, add --query cursor=${next}` : ''}`);
}
