import { deepEqual, ok } from 'node:assert/strict';
import { ChunkedReader } from '../../../dist/adapters/netconf/framing/chunked.js';
import { EndOfMessageReader } from '../../../dist/adapters/netconf/framing/end-of-message.js';
import { errorOfReply } from '../../../dist/adapters/netconf/rpc/error-of-reply.js';
import { guessMessageId, parseMessage } from '../../../dist/adapters/netconf/rpc/parse-message.js';
import { RestconfError } from '../../../dist/errors.js';
import { loadGatewaySchema } from '../../../dist/gateway/load-gateway-schema.js';
import { errorReply } from '../../../dist/restconf/reply/error-reply.js';
import { MODULE, parse } from '../samples/samples.mjs';
import { readBack } from './attempt.mjs';

const MOST_BYTES = 40;

function readInSteps(reader, bytes, step) {
  const messages = [];
  try {
    for (let offset = 0; offset < bytes.length; offset += step) {
      for (let unread = bytes.subarray(offset, offset + step); unread.length > 0; ) {
        const { frame, rest } = reader.read(unread);
        ok((frame?.bytes.length ?? 0) <= MOST_BYTES, 'A frame is over the limit');
        if (frame) messages.push(frame.isTooBig ? null : frame.bytes.toString('latin1'));
        unread = rest;
      }
    }
    return { messages };
  } catch (error) {
    if (!(error instanceof RestconfError)) throw error;
    return { messages, error };
  }
}

const framing = (Reader, samples, words) => () => ({
  samples,
  words,
  run(text) {
    const bytes = Buffer.from(text, 'latin1');
    const [whole, ...others] = [bytes.length, 1, 7].map((step) => readInSteps(new Reader(MOST_BYTES), bytes, step));
    for (const other of others) deepEqual(other, whole, 'The result depends on how the bytes are split');
    if (whole.error) throw whole.error;
  },
});

export const chunked = framing(
  ChunkedReader,
  [
    '\n#4\n<rpc\n#2\n/>\n##\n',
    '\n\n#4\n\n##\n\n##\n\n#1\n\xc3\n#1\n\xa9\n##\n',
    `\n#41\n${'a'.repeat(41)}\n##\n\n#1\nb\n##\n`,
  ],
  ['\n#', '\n##\n', '\n#1\n', '4294967295', '4294967296'],
);

export const endOfMessage = framing(
  EndOfMessageReader,
  ['<rpc/>]]>]]>\n<a>]]></a>]]]>]]>', `${'a'.repeat(41)}]]>]]>b]]>]]>`],
  [']]>]]>', ']]>', ']'],
);

/** Whatever errors a device sends must be fit to send on. */
export function replies() {
  const schema = loadGatewaySchema({}, [{ file: 'm.yang', text: MODULE }]);
  const error =
    '<rpc-error><error-type>rpc</error-type><error-tag>in-use</error-tag><error-message>No</error-message>' +
    `<error-path>/rpc/edit-config/config/m:top/m:item[m:name='a'][m:id='1']</error-path><error-info>` +
    '<session-id>1</session-id><m:a><non-unique>/m:top</non-unique></m:a></error-info></rpc-error>';
  const start = '<rpc-reply message-id="1" xmlns="urn:ietf:params:xml:ns:netconf:base:1.0" xmlns:m="urn:m">';
  return {
    samples: ['<ok/>', error, `<results>${error}${error}</results>`].map((content) => `${start}${content}</rpc-reply>`),
    words: ['<error-severity>warning</error-severity>', '<error-app-tag>must-violation</error-app-tag>'],
    run(text) {
      const frame = { bytes: Buffer.from(text, 'latin1'), isTooBig: false };
      guessMessageId(frame);
      const refusal = errorOfReply(parseMessage(frame, Infinity), 'r1', schema);
      for (const encoding of refusal ? ['json', 'xml'] : [])
        readBack(errorReply(refusal, encoding, schema).body.join(''), parse);
    },
  };
}
