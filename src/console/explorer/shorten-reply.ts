const STREAM_SECONDS = 5;
const MOST_CHARACTERS = 128 * 1024;

/** Swagger UI shows nothing until a reply has ended, which an event stream does not, and it freezes on a long one. */
export async function shortenReply(reply: Response): Promise<Response> {
  if (reply.status !== 200 || reply.body === null) return reply;
  const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
  let note = '';
  function cut(limit: string): Promise<void> {
    note = `[The explorer stopped after ${limit}. The curl line reads on.]\n\n`;
    return reader.cancel();
  }

  const isStream = reply.headers.get('content-type')?.startsWith('text/event-stream');
  const timer = isStream ? setTimeout(() => cut(`${STREAM_SECONDS} seconds`), STREAM_SECONDS * 1000) : undefined;
  let text = '';
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      text += piece.value;
      if (text.length > MOST_CHARACTERS) await cut(`${MOST_CHARACTERS} characters`);
    }
  } finally {
    clearTimeout(timer);
  }
  return new Response(note + text.slice(0, MOST_CHARACTERS), reply);
}
