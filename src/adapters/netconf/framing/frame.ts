export interface Frame {
  /** A whole message, or the start of one that is too big. */
  readonly bytes: Buffer;
  /** Such a message is given as soon as it passes the limit, and the rest of it is skipped. */
  readonly isTooBig: boolean;
}

/** One of the two framings of RFC 6242 §4, as a state machine. */
export interface FrameReader {
  /** Reads up to the next frame, and leaves the rest, whose framing may be another. Throws if the framing is broken. */
  read(bytes: Buffer): { readonly frame: Frame | undefined; readonly rest: Buffer };
}
