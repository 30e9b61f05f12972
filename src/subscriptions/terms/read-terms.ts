import { formatTime, parseTime } from '../../clock.js';
import type { Encoding } from '../../data/document.js';
import { numberField, textField } from '../../data/read-fields.js';
import { SN, TXID, YP } from '../names.js';
import { subscriptionError } from '../subscription-error.js';
import { readDatastoreTarget } from './read-datastore-target.js';
import { readStreamTarget } from './read-stream-target.js';
import type { Qos, Terms } from './terms.js';
import { invalidTerms, type TermsRequest } from './terms-request.js';

const ENCODINGS: ReadonlyMap<string, Encoding> = new Map([
  [`${SN}:encode-json`, 'json'],
  [`${SN}:encode-xml`, 'xml'],
]);

export async function readTerms(request: TermsRequest): Promise<Terms> {
  const { input, current } = request;
  const identity = textField(input, `${YP}:datastore`);
  if (current !== undefined && (identity === undefined) !== (current.target.kind === 'stream')) {
    throw invalidTerms(`This subscription is to a ${current.target.kind}, and that cannot be modified.`);
  }
  const target = identity === undefined ? await readStreamTarget(request) : readDatastoreTarget(identity, request);
  const isOnChange = target.kind === 'datastore' && target.trigger.kind === 'on-change';
  if (!isOnChange && textField(input, `${TXID}:with-etag`) === 'true') {
    throw invalidTerms('"with-etag" is for on-change subscriptions.');
  }
  return {
    target,
    stopTime: readStopTime(request, target) ?? current?.stopTime,
    encoding: current?.encoding ?? readEncoding(request),
    qos: current?.qos ?? readQos(request),
  };
}

/** RFC 8639 §2.4.2.1: only a replay may stop in the past. */
function readStopTime({ input, publisher, current }: TermsRequest, target: Terms['target']): string | undefined {
  const stopTime = textField(input, 'stop-time');
  if (stopTime === undefined) return undefined;
  const replay = target.kind === 'stream' && current === undefined ? target.replay : undefined;
  const now = publisher.clock.now();
  if (parseTime(stopTime) > (replay?.startsAt ?? now)) return stopTime;
  if (replay !== undefined) throw invalidTerms(`The stop-time must be later than the start, ${replay.startTime}.`);
  throw invalidTerms(`The stop-time ${stopTime} has passed. The gateway's clock says ${formatTime(now)}.`);
}

function readEncoding({ input, encoding }: TermsRequest): Encoding {
  const identity = textField(input, 'encoding');
  const chosen = identity === undefined ? encoding : ENCODINGS.get(identity);
  if (chosen !== undefined) return chosen;
  throw subscriptionError('encoding-unsupported', 'The encodings are "encode-json" and "encode-xml".');
}

function readQos({ input }: TermsRequest): Qos {
  return {
    dscp: numberField(input, 'dscp'),
    weighting: numberField(input, 'weighting'),
    dependency: numberField(input, 'dependency'),
  };
}
