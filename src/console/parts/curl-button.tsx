import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Client } from '../../client/client.js';
import { curlLine } from '../gateway/curl-line.js';
import { mountOf, useMount } from '../gateway/mount.js';
import { session } from '../gateway/session.js';
import { Dialog } from './dialog.js';

export type Action = (client: Client) => Promise<unknown>;

/** Runs the action on a client that sends nothing, so the line is the very request that the console would make. */
export function CurlButton({ action }: { readonly action: Action }): VNode {
  const { device } = useMount();
  const [shown, setShown] = useState<{ line: string; isCopied: boolean }>();

  async function copy(): Promise<void> {
    let line: string | undefined;
    const { client } = mountOf(device, async (url, request) => {
      line ??= curlLine(url, request, session.state.user ?? '');
      return new Response(null, { status: 400 });
    });
    await action(client).catch((error) => {
      if (line === undefined) throw error;
    });
    if (line === undefined) return;
    const isCopied = await navigator.clipboard.writeText(line).then(
      () => true,
      () => false,
    );
    setShown({ line, isCopied });
  }

  const close = (): void => setShown(undefined);
  return (
    <>
      <button type="button" class="quiet" onClick={copy}>
        Copy as curl
      </button>
      {shown && (
        <Dialog title={shown.isCopied ? 'Copied to the clipboard' : 'Select this line to copy it'} onClose={close}>
          <pre class="command">{shown.line}</pre>
          <p class="muted">
            Curl asks for your password. With a development certificate, first run{' '}
            <code>export CURL_CA_BUNDLE=certs/ca.pem</code>.
          </p>
          <div class="actions end">
            <button type="button" onClick={close}>
              Close
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}
