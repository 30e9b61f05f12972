// The least that Node can do: it answers from a table, and sends a stream's event as often as it is told to.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createSecureServer } from 'node:http2';
import { join } from 'node:path';

const [certs] = process.argv.slice(2);
const [replies] = await once(process, 'message');
const table = new Map(
  Object.entries(replies).map(([path, { headers, body = '', event }]) => [
    path,
    { headers, event, body: Buffer.from(body) },
  ]),
);
const readers = [];

const server = createSecureServer({
  cert: readFileSync(join(certs, 'server.pem')),
  key: readFileSync(join(certs, 'server-key.pem')),
  maxSessionMemory: 1024,
});
server.on('stream', (stream, request) => {
  const { headers, body, event } = table.get(request[':path']) ?? table.get('*');
  stream.on('error', () => {}).respond(headers);
  if (event === undefined) stream.end(body);
  else readers.push({ stream, event });
});
server.listen(0, '127.0.0.1', () => process.send(server.address().port));

process.on('message', (count) => {
  const batch = Buffer.from(readers[0].event.repeat(count));
  for (const { stream } of readers) stream.write(batch);
});
process.on('disconnect', () => process.exit());
