import type { OpenApiDocument } from './openapi-document.js';

/** Undefined if there is no login. */
export async function readUser(): Promise<string | undefined> {
  const reply = await ask('/login');
  return reply.status === 204 ? undefined : (await reply.json()).user;
}

/** Gives the user's name. The browser keeps the cookie. */
export async function logIn(user: string, password: string): Promise<string> {
  const credentials = btoa(String.fromCodePoint(...new TextEncoder().encode(`${user}:${password}`)));
  const reply = await ask('/login', { method: 'POST', headers: { authorization: `Basic ${credentials}` } });
  return (await reply.json()).user;
}

export async function readDocument(url: string, signal: AbortSignal): Promise<OpenApiDocument> {
  return (await ask(url, { signal })).json();
}

/** Asked from the root, so that a user who may see none gets an empty reply and no refusal. */
export async function readDeviceNames(): Promise<string[]> {
  const reply = await ask('/restconf/ds/ietf-datastores:running?fields=yangway:devices/device/name');
  const devices: { name: string }[] = (await reply.json())['ietf-restconf:data']['yangway:devices']?.device ?? [];
  return devices.map(({ name }) => name);
}

/** Rejects with the gateway's own words. */
async function ask(url: string, request: RequestInit = {}): Promise<Response> {
  const reply = await fetch(url, request).catch(() => {
    throw new Error('The gateway does not answer.');
  });
  if (reply.ok) return reply;
  const body = await reply.json().catch(() => undefined);
  throw new Error(body?.['ietf-restconf:errors']?.error[0]['error-message'] ?? `The reply was ${reply.status}.`);
}
