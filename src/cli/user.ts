import { Accounts } from '../access/accounts.js';
import { requireSendable } from '../access/basic-credentials.js';
import { generatePassword } from '../access/passwords/generate-password.js';
import { hashPassword } from '../access/passwords/password-hash.js';
import { quote, RestconfError } from '../errors.js';
import { withStoppedStore } from '../gateway/with-stopped-store.js';
import { decodeText } from '../text/decode-text.js';
import { suggest } from '../text/suggest.js';
import { dataDirOf, type StoreOptions } from './data-dir-of.js';

/** More than any password takes, even in UTF-16. */
const MOST_INPUT_BYTES = 8192;

export async function listUsers(options: StoreOptions): Promise<void> {
  const users = await withAccounts(options, (accounts) => accounts.list());
  for (const { name, hasPassword } of users) console.log(hasPassword ? name : `${name}\t(no password)`);
}

export async function resetPassword(name: string, options: StoreOptions & { passwordStdin?: boolean }): Promise<void> {
  const user = name.normalize('NFC');
  const given = options.passwordStdin ? await readInput() : process.env.YANGWAY_NEW_PASSWORD;
  const password = given ?? generatePassword();
  requireSendable({ user, password });
  await withAccounts(options, async (accounts) => {
    const names = (await accounts.list()).map((account) => account.name);
    if (!names.includes(user)) {
      throw new RestconfError('data-missing', `There is no user ${quote(user)}.${suggest(user, names)}`);
    }
    await accounts.setHash(user, await hashPassword(password));
  });
  if (given === undefined) console.log(`Generated a password for ${user}. It is shown only this once: ${password}`);
  else console.log(`Changed the password of ${user}.`);
}

function withAccounts<Result>(options: StoreOptions, work: (accounts: Accounts) => Promise<Result>): Promise<Result> {
  return withStoppedStore(dataDirOf(options), ({ keyValue }) => work(new Accounts(keyValue)));
}

/** Without the line break that `echo` or an editor leaves at its end. */
async function readInput(): Promise<string> {
  if (process.stdin.isTTY) {
    throw new RestconfError('invalid-value', 'A terminal would show the password. Send it by a pipe or from a file.');
  }
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MOST_INPUT_BYTES) throw new RestconfError('too-big', 'The input is too long for a password.');
  }
  return decodeText(bytes).replace(/[\r\n]+$/, '');
}
