import { formatTime, parseTime } from '../../clock.js';
import { branchField, textField } from '../../data/read-fields.js';
import { quote, RestconfError } from '../../errors.js';
import type { EventStream } from '../../mount/streams/event-stream.js';
import type { ReplayLog } from '../../mount/streams/replay-log.js';
import { EXTENSIONS, SN, YP } from '../names.js';
import { mayUseStream, streamsOpenTo } from '../stream-access.js';
import { subscriptionError } from '../subscription-error.js';
import { readSelection } from './read-selection.js';
import type { Replay, StreamTarget } from './terms.js';
import { blameFilter, invalidTerms, occasionOf, type TermsRequest } from './terms-request.js';

export async function readStreamTarget(request: TermsRequest): Promise<StreamTarget> {
  const { publisher, input, current } = request;
  if (branchField(input, `${YP}:periodic`) ?? branchField(input, `${YP}:on-change`)) {
    throw invalidTerms(`"periodic" and "on-change" are for a subscription to a datastore: give "${YP}:datastore".`);
  }
  const kept = current?.target.kind === 'stream' ? current.target : undefined;
  const stream = kept?.stream ?? requireStream(textField(input, 'stream') ?? '', request);
  const filtering = blameFilter(occasionOf(request, 'stream'), () => {
    const selection = readSelection('stream', request) ?? kept?.selection ?? {};
    return { selection, filter: publisher.filters.forStream(selection) };
  });
  if (kept !== undefined) return { ...kept, ...filtering };

  const isResumable = textField(input, `${EXTENSIONS}:resumable`) === 'true';
  if (isResumable) requireLog(stream);
  const startTime = textField(input, 'replay-start-time');
  const replay = startTime === undefined ? undefined : await planReplay(requireLog(stream), startTime, request);
  return { kind: 'stream', stream, log: stream.log, ...filtering, replay, isResumable };
}

/** The right is checked first, so that the answer does not tell which streams there are. `status` is for none. */
export function requireStream(
  name: string,
  request: Pick<TermsRequest, 'publisher' | 'caller'>,
  status = 400,
): EventStream {
  const { mount } = request.publisher;
  if (!mayUseStream(mount, request.caller, name)) {
    const message = `To use the stream ${quote(name)}, you need the right to read its entry in /${SN}:streams.`;
    throw new RestconfError('access-denied', message);
  }
  const stream = mount.streams.get(name);
  if (stream !== undefined) return stream;
  const known = streamsOpenTo(request.caller, mount).map((each) => each.name);
  const message = `There is no stream ${quote(name)}. The streams are: ${known.join(', ')}.`;
  throw new RestconfError('invalid-value', message, { status });
}

function requireLog({ name, log }: EventStream): ReplayLog {
  if (log !== undefined) return log;
  throw subscriptionError('replay-unsupported', `The stream ${quote(name)} keeps no log to replay or resume from.`);
}

/** RFC 8639 §2.4.2.1. The start is found now, so that what ages out before the reader comes is known to be lost. */
async function planReplay(log: ReplayLog, startTime: string, { publisher }: TermsRequest): Promise<Replay> {
  const startsAt = parseTime(startTime);
  const now = publisher.clock.now();
  if (startsAt > now) {
    throw invalidTerms(
      `A replay cannot start in the future, at ${startTime}. The gateway's clock says ${formatTime(now)}.`,
    );
  }
  const from = await log.findTime(startsAt);
  const earliest = log.agedTime ?? log.creationTime;
  const revisedStartTime = startsAt < earliest ? formatTime(earliest) : undefined;
  return { startTime, startsAt, revisedStartTime, from, until: log.end };
}
