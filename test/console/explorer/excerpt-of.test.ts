import { expect, it } from 'vitest';
import { excerptOf } from '../../../src/console/explorer/excerpt-of.js';
import { documentOf, expectValid } from '../../openapi/harness.js';
import { CAGE, zooSchema } from '../../openapi/model.js';
import { gatewaySchemaOf } from '../../support/lab.js';
import { moduleOf } from '../../support/schema.js';

it("an excerpt is a valid document of one path, with that path's schemas and no others", async () => {
  const whole = documentOf(zooSchema, { modules: ['zoo'] });
  const excerpt = excerptOf(whole, CAGE);
  const { parameters } = whole.paths[CAGE];
  await expectValid({ ...excerpt, tags: whole.tags, paths: { [CAGE]: { ...excerpt.paths[CAGE], parameters } } });
  expect(Object.keys(excerpt.paths)).toEqual([CAGE]);
  expect(excerpt.paths[CAGE].put.parameters).toEqual([...parameters, ...whole.paths[CAGE].put.parameters]);
  expect(whole.components.schemas).toMatchObject(excerpt.components.schemas);
  expect(Object.keys(excerpt.components.schemas)).toContain('ZooCageAnimal');
  expect(Object.keys(excerpt.components.schemas)).not.toContain('ZooForms');
});

it('of schemas that are too many, the far ones are left out, but not those of errors', () => {
  const parts = Array.from({ length: 60 }, (_, index) => `container c${index} { description "${'x'.repeat(4000)}"; }`);
  const whole = documentOf(gatewaySchemaOf(moduleOf('big', `container big { ${parts.join(' ')} }`)));
  const { schemas } = excerptOf(whole, '/restconf/data/big:big').components;
  expect(JSON.stringify(schemas).length).toBeLessThan(60_000);
  for (const name of ['Big', 'BigC0', 'ErrorEntry']) expect(schemas[name]).toEqual(whole.components.schemas[name]);
  expect(schemas.BigC59).toEqual({ type: 'object', description: expect.stringContaining('Too much to show') });
});
