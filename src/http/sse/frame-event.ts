const LINE_BREAK = /\r\n?|\n/g;
const PRINTABLE_ASCII = /^[ -~]*$/;

/** RFC 8040 §6.4: one `data` field for each line. A reader joins them with line feeds. */
export function frameEvent(text: string | undefined, id: string | undefined): string {
  if (text === undefined) return id === undefined ? '' : endOfEvent(id);
  return `data: ${continueLines(text)}\n${endOfEvent(id)}`;
}

/** The same for an event that comes in pieces. */
export function* frameLongEvent(pieces: Iterable<string>, id: string | undefined): Generator<string, undefined> {
  yield 'data: ';
  for (const piece of pieces) yield continueLines(piece);
  yield `\n${endOfEvent(id)}`;
}

/** The id comes last, so that a reader whose stream is cut within an event has not seen it. */
function endOfEvent(id: string | undefined): string {
  if (id === undefined) return '\n';
  if (!PRINTABLE_ASCII.test(id)) throw new Error("An event's id must be printable ASCII");
  return `id: ${id}\n\n`;
}

function continueLines(text: string): string {
  return text.includes('\n') || text.includes('\r') ? text.replace(LINE_BREAK, '\ndata: ') : text;
}
