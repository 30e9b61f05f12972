import { createRequire } from 'node:module';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { messageOf, RestconfError } from '../errors.js';
import { parseAddress } from '../gateway/settings/parse-address.js';
import { USUAL_SETTINGS } from '../gateway/settings/settings.js';
import { addOpenApiCommand } from './add-openapi-command.js';
import { CommandFailure, EXIT } from './command-failure.js';
import { filled } from './filled.js';
import { formatError } from './format-diagnostic.js';
import { addRemoteCommands } from './remote/add-remote-commands.js';

/** Runs a command line, and gives its exit status. */
export async function runProgram(words: readonly string[]): Promise<number> {
  try {
    await buildProgram().parseAsync(words, { from: 'user' });
    return EXIT.done;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.wrongCall;
    if (error instanceof CommandFailure) {
      process.stderr.write(error.message);
      return error.status;
    }
    if (!(error instanceof RestconfError)) throw error;
    process.stderr.write(formatError(error));
    return EXIT.failed;
  }
}

/** Each command loads its own code, so that `check` and `--help` do not wait for the server's. */
function buildProgram(): Command {
  const { version, description } = createRequire(import.meta.url)('../../package.json');
  const program = new Command('yangway')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(`yangway: ${text.trim().replaceAll('\n', ' ')}\n`) });

  program
    .command('serve')
    .description('serve your YANG modules over RESTCONF')
    .addOption(yangOption())
    .addOption(yangPathOption())
    .option('--mib-path <dir>', "a folder in which to look for devices' MIBs (repeatable)", collect)
    .addOption(listenOption())
    .option('--call-home <host:port>', 'where NETCONF devices may call the gateway', address)
    .option('--syslog <host:port>', 'where devices may send syslog, over UDP and TCP', address)
    .option('--snmp-traps <host:port>', 'where devices may send traps and informs', address)
    .addOption(dataDirOption())
    .addOption(certsOption())
    .option('--host-name <name>', 'a further name or address for the certificate that is made (repeatable)', collect)
    .addOption(configOption())
    .addOption(
      new Option('--log-level <level>', 'how much to log').choices(['debug', 'info', 'warn', 'error', 'silent']),
    )
    .addHelpText(
      'after',
      '\nThe first start creates the user admin, with the password in YANGWAY_ADMIN_PASSWORD or a random one.\n' +
        "Devices' secrets are encrypted under YANGWAY_SECRET_KEY, or a key file that is made in the data folder.",
    )
    .action(async (options) => (await import('./serve.js')).serve(options));

  program
    .command('demo')
    .description('serve an example network with simulated counters and alarms')
    .addOption(listenOption())
    .addOption(certsOption())
    .action(async (options) => (await import('./demo/demo.js')).demo(options));

  program
    .command('check')
    .description('compile modules, and validate a configuration against them')
    .argument('<module.yang...>', 'modules, or folders of modules')
    .addOption(yangPathOption())
    .option('--data <file>', 'a configuration in JSON or XML', filled)
    .addOption(new Option('--format <format>', "print the data, or the modules' tree").choices(['json', 'xml', 'tree']))
    .action(async (paths, options, command) => (await import('./check.js')).check(paths, options, command));

  addOpenApiCommand(program, [yangOption(), yangPathOption(), configOption()]);
  addRemoteCommands(program);
  addBackupCommands(program);
  addMisfitCommands(
    program.command('misfits').description("work on a stopped gateway's data that its modules have no place for"),
  );
  addUserCommands(program.command('user').description('work on the users of a gateway that is stopped'));
  addKeyCommands(program.command('key').description("work on the key of a stopped gateway's device secrets"));
  return program;
}

function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('copy the store to a new file, whether or not the gateway is serving')
    .argument('<file>', 'the backup, which must not exist', filled)
    .addOption(dataDirOption())
    .addOption(configOption())
    .action(async (file, options) => (await import('./backup.js')).backup(file, options));

  program
    .command('restore')
    .description('make a store from a backup, in a data folder that has none')
    .argument('<file>', 'the backup', filled)
    .addOption(dataDirOption())
    .addOption(configOption())
    .option('--key-file <file>', "the secret.key of the devices' secrets, unless YANGWAY_SECRET_KEY is set", filled)
    .addOption(new Option('--forget-secrets', "leave out the devices' secrets, whose key is lost").conflicts('keyFile'))
    .action(async (file, options) => (await import('./backup.js')).restore(file, options));
}

function addMisfitCommands(misfits: Command): void {
  const command = (name: string): Command =>
    misfits
      .command(name)
      .addOption(yangOption())
      .addOption(yangPathOption())
      .addOption(dataDirOption())
      .addOption(configOption());

  command('list')
    .description('name each stored node that does not fit, and say why')
    .action(async (options) => (await import('./misfits.js')).list(options));

  command('remove')
    .description('move those nodes from the configuration to a file')
    .requiredOption('--save <file>', 'where to keep them, in JSON; it must not exist', filled)
    .action(async (options) => (await import('./misfits.js')).remove(options));
}

function addKeyCommands(key: Command): void {
  key
    .command('rotate')
    .description('encrypt the secrets under a new key file')
    .addOption(dataDirOption())
    .addOption(configOption())
    .action(async (options) => (await import('./key.js')).rotate(options));

  key
    .command('forget-secrets')
    .description("drop every device's secrets, so that a gateway whose key is lost can start")
    .addOption(dataDirOption())
    .addOption(configOption())
    .action(async (options) => (await import('./key.js')).forgetSecrets(options));
}

function addUserCommands(user: Command): void {
  user
    .command('list')
    .description('list the users')
    .addOption(dataDirOption())
    .addOption(configOption())
    .action(async (options) => (await import('./user.js')).listUsers(options));

  user
    .command('reset-password')
    .description("set a user's password to the one in YANGWAY_NEW_PASSWORD, or to a random one that is shown once")
    .argument('<name>', 'the user')
    .option('--password-stdin', 'read the password from standard input')
    .addOption(dataDirOption())
    .addOption(configOption())
    .action(async (name, options) => (await import('./user.js')).resetPassword(name, options));
}

function dataDirOption(): Option {
  return new Option('--data-dir <dir>', `where data is stored (default: ${USUAL_SETTINGS.dataDir})`).argParser(filled);
}

function configOption(): Option {
  return new Option('--config <file>', 'a JSON file of settings, which these options override').argParser(filled);
}

function yangOption(): Option {
  return new Option('--yang <path...>', 'modules, or folders of modules, to implement (repeatable)').argParser(collect);
}

function yangPathOption(): Option {
  return new Option('--yang-path <dir>', 'a folder in which to look for imports (repeatable)').argParser(collect);
}

function certsOption(): Option {
  const help = `the folder of server.pem and server-key.pem, which are made if missing (default: ${USUAL_SETTINGS.certs})`;
  return new Option('--certs <dir>', help).argParser(filled);
}

function listenOption(): Option {
  const help = `where to listen; port 0 picks a free one (default: ${USUAL_SETTINGS.listen})`;
  return new Option('--listen <host:port>', help).argParser(address);
}

function address(text: string): string {
  try {
    parseAddress(text);
    return text;
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, filled(value)];
}
