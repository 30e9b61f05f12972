import { Backlog } from '../backlog.js';
import { hideSecrets } from '../hide-secrets.js';
import type { IngestContext } from '../ingest-context.js';
import { preferring } from '../sender.js';
import { Tally } from '../tally.js';
import { parseSyslog } from './parse-syslog.js';
import { syslogEvent } from './syslog-event.js';
import type { Frame, SyslogMessage } from './syslog-message.js';

/** From a message's bytes to its device's stream, with no socket. */
export class SyslogReceiver {
  readonly tally: Tally;
  readonly #context: IngestContext;
  readonly #backlog: Backlog;

  constructor(context: IngestContext) {
    this.#context = context;
    this.tally = new Tally('a syslog message', context.clock, context.logger);
    this.#backlog = new Backlog(this.tally);
  }

  knows(address: string): boolean {
    return this.#context.findSenders(address).length > 0;
  }

  /** Resolves when the message is stored or skipped, and never rejects. */
  async receive(frame: Frame, source: string, isPaced = false): Promise<void> {
    this.tally.count('received');
    try {
      await this.#receive(frame, source, isPaced);
    } catch (err) {
      this.tally.skip('failed', { source, err });
    }
  }

  settle(): Promise<void> {
    return this.#backlog.settle();
  }

  async #receive({ bytes, isTruncated }: Frame, source: string, isPaced: boolean): Promise<void> {
    const senders = this.#context.findSenders(source);
    if (senders.length === 0) return this.tally.skip('unknown-sender', { source });
    const now = this.#context.clock.now();
    const parsed = parseSyslog(bytes, now);
    if (parsed === undefined) return this.tally.skip('malformed', { source });
    const message = withoutSecrets(parsed, [...new Set(senders.flatMap(({ secrets }) => secrets))]);
    const host = parsed.hostname?.toLowerCase();
    const names = [host, host?.split('.')[0]];
    const stored = preferring(senders, ({ name }) => names.includes(name.toLowerCase())).map(({ name, site }) => {
      if (site === undefined) return this.tally.skip('device-not-ready', { source, device: name });
      const arrival = { source, device: name, bytes: bytes.length, isPaced };
      return this.#backlog.add(site.syslog, {
        ...arrival,
        makeEvent: () => syslogEvent(site.schema, message, isTruncated, now),
      });
    });
    await Promise.all(stored);
  }
}

function withoutSecrets(message: SyslogMessage, secrets: readonly string[]): SyslogMessage {
  const { text, structuredData } = message;
  // In a loose form, the first words of a text can pass for any of the fields.
  const hide = (field: string | undefined): string | undefined => field && hideSecrets(field, secrets);
  // RFC 5424 §6.3.3
  const escaped = (): string[] => secrets.map((secret) => secret.replace(/["\\\]]/g, '\\$&'));
  return {
    ...message,
    hostname: hide(message.hostname),
    appName: hide(message.appName),
    processId: hide(message.processId),
    messageId: hide(message.messageId),
    text: hideSecrets(text, secrets),
    structuredData: structuredData && hideSecrets(structuredData, [...secrets, ...escaped()]),
  };
}
