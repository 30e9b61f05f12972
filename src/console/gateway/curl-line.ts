import type { FetchRequest } from '../../client/client.js';
import { quoteForShell } from '../../text/quote-for-shell.js';

/** Curl asks for the password, so the line holds none. One that establishes a subscription goes on to read it. */
export function curlLine(url: string, { method, headers, body }: FetchRequest, user: string): string {
  const curl = (...words: string[]): string => ['curl', '-sS', '-u', user, ...words].map(quoteForShell).join(' ');
  const line = curl(
    ...(method === 'GET' ? [] : ['-X', method]),
    ...Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
    ...(body === undefined ? [] : ['--data-raw', escapeControls(body)]),
    '--globoff',
    url,
  );
  if (!url.endsWith(':establish-subscription')) return line;
  // A refusal can quote a URL from the filter, so no host is taken from the reply: it would be sent the password.
  const streams = url.replace(/\/operations\/[^/]*$/, '/subscriptions');
  const id = `id=$(printf %s "$reply" | sed -n 's|.*/restconf/subscriptions/\\([^"/]*\\)".*|\\1|p')`;
  const read = `${curl('-N')} ${quoteForShell(streams)}/"$id"`;
  return `reply=$(${line}); ${id}; [ -n "$id" ] && ${read} || printf '%s\\n' "$reply"`;
}

/** JSON leaves these as they are, and a terminal would act on them when the line is pasted. */
function escapeControls(json: string): string {
  return json.replace(/[\u007f-\u009f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
