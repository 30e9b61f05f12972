import { describe, expect, it } from 'vitest';
import { parseMessage } from '../../../../src/adapters/netconf/rpc/parse-message.js';

const contentOf = (content) => {
  const bytes = Buffer.concat(['<banner>', content, '</banner>'].map((part) => Buffer.from(part)));
  return parseMessage({ bytes, isTooBig: false }, 1000).content;
};

describe('parseMessage', () => {
  it.each([
    ['Latin-1', Buffer.from('caf\xe9', 'latin1'), 'caf\ufffd'],
    ['control characters', '\x03hi\x1b\0\uffff\t\n😀', '\ufffdhi\ufffd\ufffd\ufffd\t\n😀'],
    [
      'references to them',
      '&#3;&#x1B;&#xd800;&#1114112;&#13;&#233;&#x1F600;&amp;#3;',
      `${'\ufffd'.repeat(4)}\ré😀&#3;`,
    ],
    ['a CDATA section', '<![CDATA[&#3;]]>', '&#3;'],
  ])('keeps the rest of a text with %s', (_, content, text) => {
    expect(contentOf(content)).toEqual([text]);
  });

  it('refuses what is broken besides', () => {
    expect(() => contentOf('\x03<open>')).toThrow('expected the end tag of "open"');
  });
});
