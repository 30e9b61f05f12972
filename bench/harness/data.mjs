export const INTERFACES = '/restconf/data/ietf-interfaces:interfaces';
export const OPERATOR = { name: 'operator', password: 'another-password-for-a-benchmark' };
export const HIDDEN_INTERFACE = { name: 'mgmt0', type: 'iana-if-type:ethernetCsmacd' };

const PATH = '/ietf-interfaces:interfaces';

export const NACM = {
  'ietf-netconf-acm:nacm': {
    groups: { group: [{ name: 'operators', 'user-name': [OPERATOR.name] }] },
    'rule-list': [
      {
        name: 'operators',
        group: ['operators'],
        rule: [
          { name: 'management', path: `${PATH}/interface[name='${HIDDEN_INTERFACE.name}']`, action: 'deny' },
          { name: 'interfaces', path: PATH, action: 'permit' },
        ],
      },
    ],
  },
};

export function interfacesOf(size, { first = 0, description = 'An interface', extra = [] } = {}) {
  const entries = Array.from({ length: size }, (_, offset) => {
    const index = first + offset;
    const ip = `10.${index >> 16}.${(index >> 8) % 256}.${index % 256}`;
    return {
      name: `eth${index}`,
      description,
      type: 'iana-if-type:ethernetCsmacd',
      'ietf-ip:ipv4': { address: [{ ip, 'prefix-length': 8 }] },
    };
  });
  return { 'ietf-interfaces:interfaces': { interface: [...entries, ...extra] } };
}

let turn = 0;

/** Goes through all the interfaces, in no order that a cache could follow. */
export function nextName(size) {
  turn += 1;
  return `eth${(turn * 7919) % size}`;
}

export function readOne(client, size) {
  return client.send('GET', `${INTERFACES}/interface=${nextName(size)}`);
}

/** Gives one interface a description that it has not had. */
export function editOne(client, size) {
  const name = nextName(size);
  const body = { 'ietf-interfaces:interface': [{ name, description: `Edit ${turn}` }] };
  return client.send('PATCH', `${INTERFACES}/interface=${name}`, body);
}

export function onChange(filter = PATH) {
  return {
    'ietf-yang-push:datastore': 'ietf-datastores:running',
    'ietf-yang-push:datastore-xpath-filter': filter,
    'ietf-yang-push:on-change': { 'sync-on-start': false },
  };
}
