import { existsSync } from 'node:fs';
import { clientOf } from '../../client/create-client.js';
import { type Client, type ClientOptions, RestconfError } from '../../client/index.js';
import { httpsFetch } from '../../client/node/https-fetch.js';
import { parseSteps } from '../../client/parse-steps.js';
import { resourceUrl } from '../../client/resource-url.js';
import { type Server, serverOf } from '../../client/server.js';
import { createTransport } from '../../client/transport.js';
import type { NodeOutline } from '../../outline/node-outline.js';
import { readTextFile } from '../../text/read-text-file.js';
import { asCall, failureOf, wrongCall } from './failures.js';
import { promptSecret, readValue } from './read-input.js';

const USUAL_CA = 'certs/ca.pem';
const LOCAL = /^https:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/;
const LARGEST_CA = 4 * 2 ** 20;

export interface RemoteOptions {
  readonly url: string;
  readonly user: string;
  readonly passwordStdin?: boolean;
  readonly ca?: string;
  readonly device?: string;
  readonly format?: 'table' | 'jsonl' | 'json';
}

export interface Remote {
  readonly server: Server;
  readonly client: Client;
  /** The schema of the node at a path, with that of its children. */
  describe(path: string): Promise<NodeOutline>;
}

/** Logs in as the options say, and turns what the gateway refuses into an exit status. */
export async function withGateway(options: RemoteOptions, work: (remote: Remote) => Promise<void>): Promise<void> {
  const url = options.url.includes('://') ? options.url : `https://${options.url}`;
  const { origin } = asCall(() => createTransport({ url }));
  if (!origin.startsWith('https:')) throw wrongCall('The URL must start with https://.');
  // A folder that one happens to be in must not vouch for other hosts.
  const caFile = options.ca ?? (LOCAL.test(origin) && existsSync(USUAL_CA) ? USUAL_CA : undefined);
  const fetch = asCall(() => httpsFetch(caFile && readTextFile(caFile, LARGEST_CA).text));
  const login = await loginOf(options, origin);
  const server = asCall(() => serverOf(createTransport({ url, fetch, ...login }), options.device));

  async function describe(path: string): Promise<NodeOutline> {
    // The keys are left out, as a slash in one would be taken for a step.
    const names = parseSteps(path).map(({ name }) => name);
    const target = resourceUrl(server.prefix, '/schema.json', { path: `/${names.join('/')}` });
    // The gateway makes its reply of this type.
    return (await server.transport.exchange({ method: 'GET', target })).json as NodeOutline;
  }

  try {
    await work({ server, client: clientOf(server), describe });
  } catch (error) {
    throw error instanceof RestconfError ? failureOf(error) : error;
  }
}

async function loginOf(options: RemoteOptions, origin: string): Promise<Omit<ClientOptions, 'url'>> {
  const { user, passwordStdin } = options;
  const { YANGWAY_PASSWORD: password, YANGWAY_TOKEN: token } = process.env;
  if (passwordStdin) return { user, password: await readValue('-') };
  if (password && token) throw wrongCall('Both YANGWAY_PASSWORD and YANGWAY_TOKEN are set. Unset one.');
  if (token) return { token: token.trim() };
  // A file of variables that was saved on Windows leaves a carriage return, which no password holds.
  if (password) return { user, password: password.replace(/[\r\n]+$/, '') };
  if (process.stdin.isTTY) return { user, password: await promptSecret(`Password for ${user} at ${origin}: `) };
  throw wrongCall('There is no password. Set YANGWAY_PASSWORD, or give it with --password-stdin.');
}
