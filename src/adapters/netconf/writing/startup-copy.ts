import { messageOf } from '../../../errors.js';
import type { Trace } from '../../../mount/datastore-adapter.js';
import type { LinkContext } from '../../device/device-session.js';
import type { Requester } from '../requester.js';

const COPY_TO_STARTUP = '<copy-config><target><startup/></target><source><running/></source></copy-config>';

/** Keeps a device's startup configuration up with the writes (RFC 6241 §8.7). It outlasts a session, as does a lag. */
export class StartupCopy {
  /** Says why, for as long as a write may be missing from the startup configuration. */
  warning: string | undefined;
  readonly #context: LinkContext;

  constructor(context: LinkContext) {
    this.#context = context;
  }

  /** Never rejects: the edit is in force by now, so a failure here must not look like its refusal. */
  async save(requester: Requester, trace: Trace | undefined): Promise<void> {
    try {
      if (requester.has('startup:1.0')) await requester.request(COPY_TO_STARTUP, { trace, isUrgent: true });
      this.warning = undefined;
    } catch (error) {
      this.noteUnsaved(requester, messageOf(error));
    }
  }

  noteUnsaved(requester: Requester, reason: string): void {
    if (!requester.has('startup:1.0')) return;
    this.warning = `An edit was not copied to startup, so a restart would lose it. Send it again to save it. ${reason}`;
    this.#context.logger.warn(this.warning);
  }
}
