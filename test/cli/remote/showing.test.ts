import { expect, it } from 'vitest';
import { failureOf } from '../../../src/cli/remote/failures.js';
import { formatData } from '../../../src/cli/remote/showing/format-data.js';
import { formatNotification } from '../../../src/cli/remote/showing/format-notification.js';
import { RestconfError } from '../../../src/client/index.js';

const PORTS = [
  { name: '東京', counters: { in: '1' } },
  { name: 'b', mtu: 9000, counters: { in: '22' } },
];

it('lines up wide characters, and leaves the table for an outline rather than cut a value', () => {
  expect(formatData(PORTS, 14)).toEqual(['name  mtu   in', '東京  -     1', 'b     9000  22']);
  expect(formatData(PORTS, 13).slice(0, 3)).toEqual(['- name  東京', '  counters:', '    in  1']);
});

it('lets no control through, wherever a server puts it', () => {
  const evil = 'x\u001b]0;\u0007\u009b\u2066\ny';
  const data = {
    [evil]: evil,
    list: [{ [evil]: [evil], deep: { [evil]: evil } }],
    nested: [{ a: [{ [evil]: evil }] }],
  };
  const edit = [{ operation: evil, target: evil, where: evil, point: evil, value: { node: data } }];
  const lines = [
    { name: evil, content: data },
    { name: 'ietf-yang-push:push-update', content: { 'datastore-contents': data } },
    { name: 'ietf-yang-push:push-change-update', content: { 'datastore-changes': { 'yang-patch': { edit } } } },
  ].flatMap((notification) => formatNotification({ eventTime: evil, ...notification }, 500));
  const { message } = failureOf(new RestconfError(400, [{ tag: evil, message: evil, path: evil }]));
  const text = [...lines, message.trimEnd()].join(' ');
  expect(text).toContain('x\\u001b]0;\\u0007\\u009b\\u2066\\ny');
  expect(text).toMatch(/^[ -~]+$/);
});

it('exits with the status of a conflict for a failed If-Match, but not for a broken constraint', () => {
  const exitOf = (appTag) =>
    failureOf(new RestconfError(412, [{ tag: 'operation-failed', message: 'No.', appTag }])).status;
  expect([exitOf(undefined), exitOf('must-violation')]).toEqual([6, 1]);
});
