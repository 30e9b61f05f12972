import { type Command, Option } from 'commander';
import { filled } from '../filled.js';
import { count, duration, parameter, time } from './option-values.js';

const DATASTORES = ['running', 'intended', 'operational'];
const PATH_HELP = 'as in a URL after /data, such as /example-network:network/interface=eth0';
const NO_PASSWORD = 'Others can read a command line. Use YANGWAY_PASSWORD, --password-stdin or the prompt.';
const FOOTER = `
The password comes from YANGWAY_PASSWORD, --password-stdin or a prompt. YANGWAY_TOKEN gives a bearer token instead.
Exit status: 0 done, 1 failed, 2 wrong call, 3 not found, 4 not allowed, 5 unreachable, 6 another writer came first.`;

/** The commands that talk to a running gateway. */
export function addRemoteCommands(program: Command): void {
  const get = program
    .command('get')
    .description('read data from a running gateway')
    .argument('<path>', PATH_HELP, filled)
    .addOption(new Option('--datastore <name>', 'read this, not configuration and state as one').choices(DATASTORES))
    .option('--depth <levels>', 'how far down to read', count)
    .option('--fields <names>', 'only these nodes, such as "name;counters(in-octets)"', filled)
    .option('--where <xpath>', 'only the entries of a list that pass, such as "mtu>1500"', filled)
    .option('--sort-by <leaf>', 'the order of a list', filled)
    .option('--limit <entries>', 'the most entries of a list', count)
    .option(
      '--query <name=value>',
      'any other query parameter, such as with-defaults=report-all (repeatable)',
      parameter,
    )
    .option('--etag', 'print only the tag, for set --if-match')
    .action(async (path, options) => (await import('./get.js')).get(path, options));

  const set = program
    .command('set')
    .description('change the configuration of a running gateway')
    .argument('[path]', PATH_HELP, filled)
    .argument('[value...]', "a leaf's value, a leaf-list's values, or NAME=VALUE for leaves below the path")
    .addOption(
      new Option('--file <file>', 'merge JSON or XML from a file, or from - for standard input').argParser(filled),
    )
    .addOption(
      new Option('--value-from <file>', 'the value of a leaf that is given none, from a file or -')
        .argParser(filled)
        .conflicts('file'),
    )
    .option('--replace', 'replace the node, so that what is not given goes')
    .addOption(new Option('--delete', 'delete the node').conflicts(['file', 'valueFrom', 'replace']))
    .option('--dry-run', 'show what would change, and change nothing')
    .option('--if-match <etag>', 'only if the node is unchanged since get --etag', filled)
    .option('--confirm-timeout <duration>', 'undo the edit unless it is confirmed within, say, 2m', duration)
    .addOption(
      new Option('--confirm', 'keep the edit that waits to be confirmed; takes no path').conflicts([
        ...['file', 'valueFrom', 'replace', 'delete'],
        ...['dryRun', 'ifMatch', 'confirmTimeout'],
      ]),
    )
    .action(async (path, values, options) => (await import('./set.js')).set(path, values, options));

  const ofStreams = ['stream', 'since'];
  const watch = program
    .command('watch')
    .description('follow data as it changes, or the events of a stream')
    .argument('[path]', `the data to follow, ${PATH_HELP}; without one, events`, filled)
    .option('--filter <xpath>', 'select events, or data in place of a path', filled)
    .addOption(
      new Option('--datastore <name>', 'where the data is (default: operational)')
        .choices(DATASTORES)
        .conflicts(ofStreams),
    )
    .addOption(
      new Option('--period <duration>', 'all of the data at this interval, such as 1s, and not its changes')
        .argParser(duration)
        .conflicts(ofStreams),
    )
    .addOption(
      new Option('--dampening <duration>', 'the least time between two changes')
        .argParser(duration)
        .conflicts([...ofStreams, 'period']),
    )
    .option('--stream <name>', 'the stream of events (default: NETCONF)', filled)
    .option('--since <time>', 'replay events from a time, or from a while ago, such as 10m', time(-1))
    .option('--until <time>', 'stop at a time, after a while, or "now" to end with the replay', time(1))
    .option('--count <notifications>', 'stop after this many events or updates', count)
    .action(async (path, options) => (await import('./watch.js')).watch(path, options));

  addCommonOptions(get, ['table', 'jsonl', 'json']);
  addCommonOptions(set, ['table', 'jsonl']);
  addCommonOptions(watch, ['table', 'jsonl']);
}

function addCommonOptions(command: Command, formats: readonly string[]): void {
  const fromEnvironment = (flags: string, help: string, variable: string): Option =>
    new Option(flags, help).env(variable).argParser(filled);
  command
    .addOption(new Option('--format <format>', 'a table on a terminal, or else JSON Lines').choices(formats))
    .option('--device <name>', "a device behind the gateway, not the gateway's own data", filled)
    .addOption(fromEnvironment('--url <origin>', 'the gateway', 'YANGWAY_URL').default('https://localhost:8443'))
    .addOption(fromEnvironment('--user <name>', 'who logs in', 'YANGWAY_USER').default('admin'))
    .option('--password-stdin', 'read the password from standard input')
    .addOption(
      fromEnvironment('--ca <file>', 'the CA to trust; for a local gateway, certs/ca.pem if it exists', 'YANGWAY_CA'),
    )
    .addOption(new Option('--password [text]').hideHelp())
    // Left to itself, commander would repeat the password in its message.
    .on('option:password', () => command.error(`error: ${NO_PASSWORD}`))
    .addHelpText('after', FOOTER);
}
