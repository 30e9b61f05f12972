import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hrefOf, parseRoute } from '../../src/console/routing/route.js';

test('any device and path come back from a URL as they went in', () => {
  const text = fc.string({ unit: 'grapheme', minLength: 1 });
  const path = fc.oneof(text, fc.constant('/m:a/b=x%2Fy,%3D+&#?'));
  const device = text.filter((name) => !/^\.\.?$/.test(name));
  const property = fc.property(device, path, (device, path) => {
    const route = { view: 'edit', device, path };
    expect(parseRoute(new URL(hrefOf(route), 'https://localhost').hash)).toEqual(route);
  });
  fc.assert(property, { seed: 8 });
});

test.each(['', '#', '#/nothing', '#/data?path=&device=', '#/data?device=..'])('"%s" is the top of the data', (hash) => {
  expect(parseRoute(hash)).toEqual({ view: 'data' });
});
