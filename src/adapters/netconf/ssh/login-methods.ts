import ssh2, { type AnyAuthMethod, type KeyboardInteractiveCallback, type Prompt } from 'ssh2';
import type { NetconfSettings } from '../netconf-settings.js';
import { SshFailure } from './ssh-connection.js';

type Credentials = Pick<NetconfSettings, 'username' | 'password' | 'privateKey'>;

/** In the order in which they are tried. `none` comes first, because the refusal lists what the device takes. */
export function loginMethodsOf({ username, password, privateKey }: Credentials): AnyAuthMethod[] {
  const methods: AnyAuthMethod[] = [{ type: 'none', username }];
  if (privateKey !== undefined) methods.push({ type: 'publickey', username, key: checkKey(privateKey) });
  if (password === undefined) return methods;
  let isAnswered = false;
  // The password goes out once: a second question is for something else, such as a new password.
  const answer = ({ echo }: Prompt): string => {
    if (echo || isAnswered) return echo ? username : '';
    isAnswered = true;
    return password;
  };
  const prompt = (
    _name: string,
    _help: string,
    _language: string,
    prompts: Prompt[],
    finish: KeyboardInteractiveCallback,
  ): void => finish(prompts.map(answer));
  return [...methods, { type: 'password', username, password }, { type: 'keyboard-interactive', username, prompt }];
}

/** A key that was pasted may be indented, or have Windows line ends. */
function checkKey(text: string): string {
  const tidy = text.trim().replace(/[ \t\r]*\n[ \t]*/g, '\n');
  const key = ssh2.utils.parseKey(tidy);
  if (key !== undefined && !(key instanceof Error) && key.isPrivateKey()) return tidy;
  const reason =
    'Its "private-key" cannot be read. It must be a private key with no passphrase, in OpenSSH\'s format or as ' +
    'PEM that begins with "RSA PRIVATE KEY" or "EC PRIVATE KEY". "ssh-keygen -p -f FILE" converts one.';
  throw new SshFailure(reason);
}
