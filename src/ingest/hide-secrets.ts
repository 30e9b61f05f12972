const MASK = '********';
/** The end of an escape such as `\x09` is no part of a word. */
const ENDS_IN_WORD = /(?<!\\x[\da-f])[a-z\d]$/i;
const STARTS_WITH_WORD = /^[a-z\d]/i;

/** Devices log the commands that set their secrets. One within a longer word is left, as "public" is in "publickey". */
export function hideSecrets(text: string, secrets: readonly string[]): string {
  const present = secrets.filter((secret) => secret !== '' && text.includes(secret));
  return present.sort((one, other) => other.length - one.length).reduce(hide, text);
}

function hide(text: string, secret: string): string {
  let result = '';
  let copied = 0;
  for (let start = text.indexOf(secret); start >= 0; start = text.indexOf(secret, Math.max(copied, start + 1))) {
    const end = start + secret.length;
    const runsOn =
      (STARTS_WITH_WORD.test(secret) && ENDS_IN_WORD.test(text.slice(Math.max(0, start - 4), start))) ||
      (STARTS_WITH_WORD.test(secret.slice(-1)) && STARTS_WITH_WORD.test(text.charAt(end)));
    if (runsOn) continue;
    result += text.slice(copied, start) + MASK;
    copied = end;
  }
  return result + text.slice(copied);
}
