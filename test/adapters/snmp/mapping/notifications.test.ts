import { expect, test } from 'vitest';
import { jsonOf } from '../../../support/data.js';
import { bindingsOf, counter, gauge, IF, integer, mapping, OLD, octets, PLANT } from './harness.js';

const LINK_DOWN = '1.3.6.1.6.3.1.1.5.3';

function eventOf(trapOid, values) {
  return jsonOf(
    mapping.notificationOf({ trapOid, uptime: 5, bindings: bindingsOf(values) }, '2026-01-01T00:00:00Z').root,
  );
}

test("a known trap is its MIB's notification, whatever the order of its bindings", () => {
  const values = { [`${IF}.8.3`]: integer(2), [`${IF}.1.3`]: integer(3), [`${IF}.7.3`]: integer(1) };
  expect(eventOf(LINK_DOWN, values)).toEqual({
    'IF-MIB:linkDown': {
      'object-1': { ifIndex: 3 },
      'object-2': { ifIndex: 3, ifAdminStatus: 'up' },
      'object-3': { ifIndex: 3, ifOperStatus: 'down' },
    },
  });
});

test('bindings that the MIB does not list, or that do not fit, are kept as they are', () => {
  const values = { [`${PLANT}.1.2.0`]: integer(9999), [`${PLANT}.2.1.3.0.97`]: gauge(1), '1.2.3': octets('more') };
  expect(eventOf(`${PLANT}.0.1`, { ...values, [`${PLANT}.1.13.0`]: octets('hot') })).toEqual({
    'PLANT-MIB:plantAlarm': {
      'object-2': { userGroup: '', userName: 'a', userLevel: 1 },
      'object-3': { plantReason: 'hot' },
      'yangway-mibs:binding': [
        { oid: `${PLANT}.1.2.0`, type: 'integer', value: '9999' },
        { oid: '1.2.3', type: 'text', value: 'more' },
      ],
    },
  });
});

test('a TRAP-TYPE is known by the OID of RFC 3584, and its bindings may lack their instances', () => {
  expect(eventOf(`${OLD}.0.3`, { [`${OLD}.1`]: octets('a'), [`${IF}.1`]: integer(4) })).toEqual({
    'OLD-MIB:oldFault': { 'object-1': { oldName: 'a' }, 'object-2': { ifIndex: 4 } },
  });
});

test('any other trap is flat', () => {
  expect(eventOf('1.3.9', { '1.1': counter(2n ** 63n), '1.2': octets([0, 255]) })).toEqual({
    'yangway-snmp:trap': {
      'trap-oid': '1.3.9',
      uptime: 5,
      binding: [
        { oid: '1.1', type: 'counter64', value: '9223372036854775808' },
        { oid: '1.2', type: 'octets', value: '00:ff' },
      ],
    },
  });
});

test.each([LINK_DOWN, '1.3.9'])('%s shows no community and no key', (trapOid) => {
  const secrets = ['1.3.6.1.6.3.18.1.4.0', '1.3.6.1.6.3.18.1.1.1.2.97', '1.3.6.1.6.3.15.1.2.2.1.6.1.97'];
  expect(eventOf(trapOid, Object.fromEntries(secrets.map((oid) => [oid, octets('s3cret')])))).toEqual(
    eventOf(trapOid, {}),
  );
});
