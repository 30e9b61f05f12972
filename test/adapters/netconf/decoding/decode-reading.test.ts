import { describe, expect, it } from 'vitest';
import { decodeOutput } from '../../../../src/adapters/netconf/decoding/decode-output.js';
import { decodeReading } from '../../../../src/adapters/netconf/decoding/decode-reading.js';
import { jsonOf } from '../../../support/data.js';
import { deviceModel as schema } from '../../../support/device-model.js';
import { elementOf } from '../../../support/scripted-client.js';

function read(xml, datastore) {
  const { root, isIncomplete } = decodeReading(elementOf(`<data>${xml}</data>`), schema, datastore);
  return [jsonOf(root), isIncomplete];
}
const top = (content) => `<top xmlns="urn:d">${content}</top>`;

describe('decodeReading', () => {
  it.each([
    ['an unknown module', '<motd xmlns="urn:other">x</motd><on>true</on>', { on: true }],
    ['an unknown node and stray text', '<new>1</new>text<on>true</on>', { on: true }],
    ['a key last', '<rule><act>x</act><name>a</name></rule>', { rule: [{ name: 'a', act: 'x' }] }],
    [
      'an entry in two parts',
      '<rule><name>a</name><act>x</act></rule><on>true</on><rule><name>a</name><note>y</note></rule>',
      { on: true, rule: [{ name: 'a', act: 'x', note: 'y' }] },
    ],
    ['repeats', '<dns>a</dns><dns>a</dns><on>true</on><on>true</on>', { on: true, dns: ['a'] }],
    ['repeats in state', '<load>1</load><load>1</load>', { load: [1, 1] }],
    ['stray attributes', '<on changed="now" xmlns:j="urn:j" j:x="1">true</on>', { on: true }],
    ['white space and a capital', '<on>\n True\n</on><motd> a </motd>', { motd: ' a ', on: true }],
    ['a digit for a boolean', '<on>0</on>', { on: false }],
    ['a prefix that is not declared', '<kind>dev:red</kind>', { kind: 'd:red' }],
    ['an augment without its namespace', '<extra>x</extra>', { 'e:extra': 'x' }],
  ])('loses nothing of the schema to %s', (_, xml, json) => {
    expect(read(top(xml))).toEqual([{ 'd:top': json }, false]);
  });

  it.each([
    ['a value out of range', '<mtu>0</mtu>', {}],
    ['elements in a leaf', '<motd><b/></motd>', {}],
    ['an entry without its key', '<rule><act>x</act></rule><rule><name>b</name></rule>', { rule: [{ name: 'b' }] }],
    ['a key outside its type', '<rule><name>far-too-long</name></rule>', {}],
    ['one bad entry of a leaf-list', '<load>1</load><load>x</load>', { load: [1] }],
    ['two values for a leaf', '<motd>a</motd><motd>b</motd>', { motd: 'b' }],
    ['two cases of a choice', '<left/><right/>', { left: [null] }],
  ])('keeps the rest, and says that it is incomplete, for %s', (_, xml, json) => {
    expect(read(top(`${xml}<on>true</on>`))).toEqual([{ 'd:top': { ...json, on: true } }, true]);
  });

  it('passes over state in the running datastore', () => {
    expect(read(top('<uptime>1</uptime><on>true</on>'), 'running')).toEqual([{ 'd:top': { on: true } }, false]);
  });

  it('passes over what the gateway serves itself', () => {
    const library = 'xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-library"';
    expect(read(`<yang-library ${library}><content-id>1</content-id></yang-library>`)).toEqual([{}, false]);
  });
});

describe('decodeOutput', () => {
  it('keeps the good leaves of a reply, even in the namespace of the protocol', () => {
    const reply =
      '<rpc-reply xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><time>3</time><lost>-1</lost></rpc-reply>';
    const ping = schema.root.operations.find(({ name }) => name === 'ping');
    expect(jsonOf(decodeOutput(elementOf(reply), ping, schema))).toEqual({ 'd:output': { time: 3 } });
  });
});
