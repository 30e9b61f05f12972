import { type Command, InvalidArgumentError, type Option } from 'commander';
import { messageOf } from '../errors.js';
import { parseOrigin } from '../gateway/settings/parse-origin.js';
import { readNarrowing } from '../openapi/read-narrowing.js';

/** `moduleOptions` are those with which `serve` finds its modules. */
export function addOpenApiCommand(program: Command, moduleOptions: readonly Option[]): void {
  const command = program
    .command('openapi')
    .description('print the OpenAPI document of a gateway with these modules, with no gateway running');
  for (const option of moduleOptions) command.addOption(option);
  command
    .option('--module <name>', 'describe only this module (repeatable)', joined)
    .option('--depth <levels>', 'a number of levels, or "unbounded" (default: as many as fit)', depth)
    .option('--leaves', 'give each leaf a path of its own')
    .option('--device <name>', 'describe the modules as those of this device', deviceName)
    .option('--server <url>', "the gateway's origin (default: from the settings, or https://127.0.0.1:8443)", origin)
    .action(async (options) => (await import('./openapi.js')).openapi(options));
}

function joined(name: string, earlier: string | undefined): string {
  return earlier === undefined ? name : `${earlier},${name}`;
}

function depth(text: string): string {
  try {
    readNarrowing(undefined, text, false);
    return text;
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

function deviceName(text: string): string {
  if (/^\w[\w.-]{0,127}$/.test(text)) return text;
  throw new InvalidArgumentError('A name is made of letters, digits, "_", "-" and ".".');
}

function origin(text: string): string {
  const parsed = parseOrigin(text);
  if (parsed !== undefined) return parsed;
  throw new InvalidArgumentError('It is an origin with no path, such as https://gateway.example.net:8443.');
}
