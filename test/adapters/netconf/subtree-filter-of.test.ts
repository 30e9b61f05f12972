import { describe, expect, it } from 'vitest';
import { subtreeFilterOf } from '../../../src/adapters/netconf/subtree-filter-of.js';
import { parseResourcePath } from '../../../src/data/resource-path.js';
import { labSchema } from '../../support/lab.js';

/** The key "any" stands for every entry. */
const pathOf = (target) =>
  parseResourcePath(`/lab:lab/${target}`, labSchema).map((step) =>
    step.key === 'any' ? { schema: step.schema } : step,
  );

describe('subtreeFilterOf', () => {
  it('has no filter for all', () => {
    expect(subtreeFilterOf([[]])).toBeUndefined();
  });

  it.each([
    [['site', 'ssh/port'], '<site/><ssh><port/></ssh>'],
    [['port=%3C%26'], '<port><name>&lt;&amp;</name></port>'],
    [['port=a/mtu', 'port=b', 'port=a/name'], '<port><name>a</name><mtu/></port><port><name>b</name></port>'],
    [['port=any/mtu', 'port=a/status'], '<port><name/><mtu/><status/></port>'],
    [['rule=,1/log'], '<rule><to>1</to><from/><log/></rule>'],
    [['port=%20a'], '<port/>'],
    [['dns=a', 'dns=b', 'site'], '<dns/><site/>'],
  ])('selects %j', (targets, content) => {
    expect(subtreeFilterOf(targets.map(pathOf))).toBe(`<lab xmlns="urn:lab">${content}</lab>`);
  });
});
