import { describe, expect, it } from 'vitest';
import { pauseOften } from '../../support/pause-often.js';
import { LAB_URL } from '../../support/site.js';
import { setRules, siteWith } from './harness.js';

const RUNNING_URL = '/restconf/ds/ietf-datastores:running/lab:lab';
const HIDE_SITE = 'deny read /lab:lab/site';
/** With this rule, each port takes a step of the read. */
const HIDE_IN_PORTS = 'deny read /lab:lab/port/description';

describe.each([LAB_URL, RUNNING_URL])('a read of %s that gives way while the rules change', (url) => {
  async function readDuring(rules, change) {
    const port = Array.from({ length: 500 }, (_, index) => ({ name: `p${index}` }));
    const { site, eve } = await siteWith(rules, {}, { start: { 'lab:lab': { site: 'hidden', port } } });
    pauseOften(1);
    let isRead = false;
    const reading = eve.get(url).finally(() => {
      isRead = true;
    });
    await change(site);
    expect(isRead).toBe(false);
    const { json } = await reading;
    return Object.keys(json['lab:lab']);
  }

  it('does not show what was deleted before it became readable', async () => {
    const shown = await readDuring([HIDE_SITE, HIDE_IN_PORTS], async (site) => {
      await site.delete(`${LAB_URL}/site`);
      await setRules(site, [HIDE_IN_PORTS]);
    });
    expect(shown).toEqual(['port']);
  });

  it('does not show what has been hidden since', async () => {
    expect(await readDuring([HIDE_IN_PORTS], (site) => setRules(site, [HIDE_SITE, HIDE_IN_PORTS]))).toEqual(['port']);
  });
});
