import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Terms } from '../../../client/client.js';
import type { NodeOutline } from '../../../outline/node-outline.js';
import { useMount } from '../../gateway/mount.js';
import { readPlace } from '../../gateway/read-schema.js';
import { useLoad } from '../../gateway/use-load.js';
import { type Place, type PlaceStep, titleOf } from '../../model/place.js';
import { xpathOf } from '../../model/xpath-of.js';
import { Await } from '../../parts/await.js';
import { Empty } from '../../parts/empty.js';
import { Heading } from '../../parts/heading.js';
import { Menu } from '../../parts/menu.js';
import { Live } from './live.js';

/** How far below the node its numbers are looked for. */
const DEPTH = 8;
const ON_CHANGE = 'On change';
const PERIODS = new Map([1, 5, 30, 300].map((seconds) => [`Every ${seconds} s`, seconds * 1000]));

/** YANG-Push for one node. */
export function WatchView({ path }: { readonly path: string }): VNode {
  const mount = useMount();
  const loaded = useLoad((signal) => readPlace(mount, path, DEPTH, signal), path);
  return (
    <Await loaded={loaded}>
      {(place) => {
        const step = place.at(-1);
        return step ? <Watch key={path} place={place} step={step} /> : <Empty title="Choose a node under Data" />;
      }}
    </Await>
  );
}

function Watch({ place, step }: { readonly place: Place; readonly step: PlaceStep }): VNode {
  const { device } = useMount();
  // An old device is asked less often, unless the user says otherwise.
  const usualPeriod = device === undefined ? 'Every 1 s' : 'Every 5 s';
  const [trigger, setTrigger] = useState(hasState(step.node) ? usualPeriod : ON_CHANGE);
  const periodMs = PERIODS.get(trigger);
  const selection = { datastore: hasState(step.node) ? 'operational' : 'running', filter: xpathOf(place) } as const;
  const terms: Terms = periodMs === undefined ? { ...selection, onChange: {} } : { ...selection, periodMs };
  return (
    <>
      <Heading title={`Watching ${titleOf(step)}`} trail={place} />
      <Live terms={terms} place={place}>
        <Menu label="Updates" options={[ON_CHANGE, ...PERIODS.keys()]} value={trigger} onChoose={setTrigger} />
      </Live>
    </>
  );
}

function hasState({ config, kind, children = [] }: NodeOutline): boolean {
  return kind !== 'notification' && (!config || children.some(hasState));
}
