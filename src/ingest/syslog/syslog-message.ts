/** What follows the priority. All text is fit for a YANG string. */
export interface SyslogBody {
  /** As the device wrote it. */
  readonly deviceTime?: string | undefined;
  /** In milliseconds since 1970, if the device's time is a true date and says its zone. */
  readonly time?: number | undefined;
  readonly hostname?: string | undefined;
  readonly appName?: string | undefined;
  readonly processId?: string | undefined;
  readonly messageId?: string | undefined;
  readonly sequence?: number | undefined;
  readonly structuredData?: string | undefined;
  readonly text: string;
}

export interface SyslogMessage extends SyslogBody {
  readonly facility: number;
  readonly severity: number;
}

/** One message's bytes. */
export interface Frame {
  readonly bytes: Buffer;
  readonly isTruncated: boolean;
}

/** The rest of a longer message is dropped (RFC 5424 §6.1). */
export const MOST_MESSAGE_BYTES = 32 * 1024;
