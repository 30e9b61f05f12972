import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type JsonObject, textOf } from '../../../client/json.js';
import { SN } from '../../../client/subscribing/names.js';
import { useChanges, useMount } from '../../gateway/mount.js';
import { readPage } from '../../gateway/read-page.js';
import { useLoad } from '../../gateway/use-load.js';
import { Await } from '../../parts/await.js';
import { Empty } from '../../parts/empty.js';
import { Heading } from '../../parts/heading.js';
import { Menu } from '../../parts/menu.js';
import { Live } from './live.js';

const NO_REPLAY = 'None';
const MINUTES = new Map([
  ['Last 5 minutes', 5],
  ['Last hour', 60],
  ['Last day', 24 * 60],
  ['Last week', 7 * 24 * 60],
]);

/** The mount's event streams, with replay where one has a log. */
export function EventsView(): VNode {
  const { client } = useMount();
  const loaded = useLoad((signal) => readPage(client, `/${SN}:streams/stream`, { signal }), '', useChanges());
  return (
    <>
      <Heading title="Events" />
      <Await loaded={loaded}>
        {({ entries }) =>
          entries.length > 0 ? <Stream streams={entries} /> : <Empty title="You may read no stream" />
        }
      </Await>
    </>
  );
}

function Stream({ streams }: { readonly streams: readonly JsonObject[] }): VNode {
  const names = streams.flatMap((each) => textOf(each, 'name') ?? []);
  const [stream, setStream] = useState(names.find((name) => name === 'NETCONF') ?? names[0] ?? '');
  const [replay, setReplay] = useState<{ option: string; since?: Date | undefined }>({ option: NO_REPLAY });
  const hasLog = streams.some((each) => each.name === stream && 'replay-support' in each);
  function chooseReplay(option: string): void {
    const minutes = MINUTES.get(option);
    setReplay({ option, since: minutes === undefined ? undefined : new Date(Date.now() - minutes * 60_000) });
  }
  return (
    <Live terms={{ stream, replayStartTime: hasLog ? replay.since : undefined }}>
      <Menu label="Stream" options={names} value={stream} onChoose={setStream} />
      {hasLog && (
        <Menu label="Replay" options={[NO_REPLAY, ...MINUTES.keys()]} value={replay.option} onChoose={chooseReplay} />
      )}
    </Live>
  );
}
