import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { itemsOf, memberOf, textOf } from '../../../client/json.js';
import { path } from '../../../client/path.js';
import { GATEWAY } from '../../gateway/mount.js';
import { useFeed } from '../../gateway/use-feed.js';
import { Await } from '../../parts/await.js';
import { CurlButton } from '../../parts/curl-button.js';
import { Empty } from '../../parts/empty.js';
import { Heading } from '../../parts/heading.js';
import { PAGE_SIZE, Pager } from '../../parts/pager.js';
import { SearchBox } from '../../parts/search-box.js';
import { headings, Table } from '../../parts/table.js';
import { hrefOf } from '../../routing/route.js';

const DEVICES = '/yangway:devices';
const SELECTION = { datastore: 'operational', filter: DEVICES, dampeningMs: 200 } as const;
const TONES = new Map([
  ['connected', 'good'],
  ['unreachable', 'bad'],
]);

export function DevicesView(): VNode {
  const [devices, setDevices] = useState<readonly unknown[]>();
  const [{ search, offset }, setChosen] = useState({ search: '', offset: 0 });
  const feed = useFeed(
    (options) => GATEWAY.client.mirror(SELECTION, options),
    (data) => setDevices(itemsOf(data, 'yangway:devices', 'device')),
    '',
  );
  const found = (devices ?? []).filter((device) =>
    [textOf(device, 'name'), textOf(device, 'status'), addressOf(device)]
      .join(' ')
      .toLowerCase()
      .includes(search.toLowerCase()),
  );
  const page = {
    entries: found.slice(offset, offset + PAGE_SIZE),
    remaining: Math.max(0, found.length - offset - PAGE_SIZE),
  };
  return (
    <>
      <Heading title="Devices">
        <CurlButton action={(client) => client.get(DEVICES)} />
        <a class="button primary" href={hrefOf({ view: 'edit', path: `${DEVICES}/device` })}>
          Add a device
        </a>
      </Heading>
      <div class="toolbar">
        <SearchBox label="Name, address or status" onSearch={(text) => setChosen({ search: text, offset: 0 })} />
        <Pager page={page} offset={offset} onOffset={(to) => setChosen({ search, offset: to })} />
      </div>
      <Await loaded={{ value: devices, error: feed.error, reload: feed.restart }}>
        {() =>
          found.length > 0 ? (
            <Table label="Devices" class="stacked" head={headings('Name', 'Status', 'Address', 'Notes', 'Settings')}>
              {page.entries.map((device) => (
                <DeviceRow key={textOf(device, 'name')} device={device} />
              ))}
            </Table>
          ) : (
            <NoDevices search={search} />
          )
        }
      </Await>
    </>
  );
}

function DeviceRow({ device }: { readonly device: unknown }): VNode {
  const name = textOf(device, 'name') ?? '';
  const status = textOf(device, 'status') ?? 'connecting';
  const warnings = itemsOf(device, 'warning').length;
  return (
    <tr>
      <th scope="row">
        <a href={hrefOf({ view: 'data', device: name })}>{name}</a>
      </th>
      <td>
        <span class={`status ${TONES.get(status) ?? 'warn'}`}>{status}</span>
      </td>
      <td class="value">{addressOf(device)}</td>
      <td class="muted">
        {textOf(device, 'last-error') ?? (warnings > 0 && `${warnings} ${warnings > 1 ? 'warnings' : 'warning'}`)}
      </td>
      <td>
        <a
          href={hrefOf({ view: 'data', path: path`/yangway:devices/device=${name}` })}
          aria-label={`Settings of ${name}`}
        >
          Settings
        </a>
      </td>
    </tr>
  );
}

/** A program's own devices are not in the list, and a user may reach a device without the right to list any. */
function NoDevices({ search }: { readonly search: string }): VNode {
  if (search === '') {
    return (
      <Empty title="No devices">
        Add a NETCONF or SNMP device, and it gets a RESTCONF server of its own. To open one that you may not list, type
        its name above.
      </Empty>
    );
  }
  return (
    <Empty title="No listed device matches">
      <a href={hrefOf({ view: 'data', device: search })}>Open the device named {search}</a>
    </Empty>
  );
}

function addressOf(device: unknown): string {
  const protocol = memberOf(device, 'netconf') === undefined ? 'snmp' : 'netconf';
  const port = memberOf(device, protocol, 'port');
  return `${protocol.toUpperCase()} ${textOf(device, protocol, 'host') ?? ''}${port === undefined ? '' : ` port ${port}`}`;
}
