import { ADMIN } from '../../access/admin.js';
import type { Gateway } from '../../gateway/gateway.js';
import { quoteForShell } from '../../text/quote-for-shell.js';
import { SWITCH } from './snmp/add-switch.js';

const SN = 'ietf-subscribed-notifications';
const YP = 'ietf-yang-push';
const NETWORK = '/example-network:network';
const PORT = '/ietf-interfaces:interfaces/interface[name="port1"]';
const PORT_STATUS = '/IF-MIB:IF-MIB/ifTable/ifEntry=1/ifAdminStatus';

/** What the demo prints. Each command is one line that can be pasted into any POSIX shell, in any folder. */
export function instructions(gateway: Pick<Gateway, 'url' | 'caFile' | 'generatedPassword'>): string {
  const { url, caFile, generatedPassword: password } = gateway;
  // A wildcard address is not among the certificate's names.
  const origin = url.replace(/\/\/(?:0\.0\.0\.0|\[::\]):/, '//localhost:');
  const root = `${origin}/restconf`;
  const switchRoot = `${origin}/devices/${SWITCH}/restconf`;
  const curl = (...words: string[]): string => {
    const trust = caFile === undefined ? [] : ['--cacert', caFile];
    return ['curl', '-sS', ...trust, '-u', `${ADMIN}:${password}`, ...words].map(quoteForShell).join(' ');
  };
  const json = (body: object): string[] => [
    '-H',
    'Content-Type: application/yang-data+json',
    '-d',
    JSON.stringify(body),
  ];
  const subscribe = (input: object, at = root): string => {
    const establish = curl(...json({ [`${SN}:input`]: input }), `${at}/operations/${SN}:establish-subscription`);
    return `${curl('-N')} "$(${establish} | grep -o 'https://[^"]*')"`;
  };
  const push = (datastore: string, filter: string, trigger: object, at = root): string =>
    subscribe(
      {
        [`${YP}:datastore`]: `ietf-datastores:${datastore}`,
        [`${YP}:datastore-xpath-filter`]: filter,
        ...trigger,
      },
      at,
    );

  const commands = [
    ['Read the network', curl(`${root}/data${NETWORK}`)],
    ['Watch its configuration change; leave this running', push('running', NETWORK, { [`${YP}:on-change`]: {} })],
    [
      'Edit a description, and see it arrive above',
      curl(
        '-X',
        'PATCH',
        ...json({ 'example-network:interface': [{ name: 'eth0', description: 'Hello from curl' }] }),
        `${root}/data${NETWORK}/interface=eth0`,
      ),
    ],
    [
      'Stream the simulated counters, once a second',
      push('operational', `${NETWORK}/interface/counters`, { [`${YP}:periodic`]: { period: 100 } }),
    ],
    ['Stream the simulated alarms, and an event for each edit', subscribe({ stream: 'NETCONF' })],
    [
      'Stream a port of the simulated switch, which the gateway polls over SNMP',
      push('operational', PORT, { [`${YP}:periodic`]: { period: 200 } }, switchRoot),
    ],
    [
      'Shut that port with an SNMP SET, and see its counters stop',
      curl('-X', 'PATCH', ...json({ 'IF-MIB:ifAdminStatus': 'down' }), `${switchRoot}/data${PORT_STATUS}`),
    ],
  ];
  return [
    `Listening on ${url}`,
    '',
    'This is an example network. Its counters and alarms are simulated, and your edits last until you press Ctrl-C.',
    '',
    `  Console        ${origin}/`,
    `  RESTCONF root  ${root}`,
    `  SNMP switch    ${switchRoot}`,
    `  User           ${ADMIN}`,
    `  Password       ${password}`,
    '',
    'Open the console in a browser, which will warn of the development certificate. Or paste these into other terminals.',
    ...commands.flatMap(([title, command]) => ['', `# ${title}`, command]),
    '',
  ].join('\n');
}
