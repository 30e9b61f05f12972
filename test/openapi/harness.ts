import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'vitest';
import { planningDocument } from '../../src/openapi/plan-document.js';
import { writeOpenApi } from '../../src/openapi/write-openapi.js';
import { atOnce } from '../../src/work.js';

export const DATA = 'application/yang-data+json';
export const PATCH = 'application/yang-patch+json';
const METHODS = ['get', 'post', 'put', 'patch', 'delete'];

export function documentOf(schema, narrowing = {}, { bound, ...subject } = {}) {
  const plan = atOnce(planningDocument(schema, { modules: [], leaves: false, ...narrowing }, bound));
  const usual = { schema, origin: 'https://gateway.test', abilities: { edit: true, confirm: true } };
  return JSON.parse([...writeOpenApi({ ...usual, ...subject }, plan)].join(''));
}

export const operationsOf = ({ paths }) =>
  Object.entries(paths).flatMap(([template, item]) =>
    METHODS.flatMap((method) => (item[method] ? { template, method, ...item[method] } : [])),
  );

const follow = (document, part) =>
  part.$ref
    ?.split('/')
    .slice(1)
    .reduce((within, name) => within?.[name], document) ?? part;

const validator = new Validator();

/** Asks a public validator, and checks the rules of OpenAPI that its schema cannot state. */
export async function expectValid(document) {
  expect(await validator.validate(document)).toEqual({ valid: true });
  const references = new Set(JSON.stringify(document).match(/(?<="\$ref":")#[^"]*/g));
  expect([...references].filter(($ref) => follow(document, { $ref }).$ref === $ref)).toEqual([]);
  const ajv = new Ajv2020();
  const { schemas } = document.components;
  expect(Object.keys(schemas).filter((name) => !ajv.validateSchema(schemas[name]))).toEqual([]);

  const operations = operationsOf(document);
  const shapes = Object.keys(document.paths).map((template) => template.replace(/\{[^}]*\}/g, '{}'));
  for (const names of [operations.map(({ operationId }) => operationId), Object.keys(schemas)]) {
    expect(names.filter((name) => !/^[A-Za-z][A-Za-z0-9]{0,103}$/.test(name))).toEqual([]);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length);
  }
  expect(new Set(shapes).size).toBe(shapes.length);
  const tags = document.tags.map(({ name }) => name);
  expect(operations.filter((operation) => !tags.includes(operation.tags[0]))).toEqual([]);
  for (const [template, { parameters = [] }] of Object.entries(document.paths)) {
    const variables = [...new Set(template.match(/(?<=\{)[^}]*/g))];
    expect(parameters.map(({ name }) => name)).toEqual(variables);
  }
}

/** Judges values by a document's schemas, with Ajv. Each function gives the faults. */
export function judgeOf(document) {
  const ajv = new Ajv2020({ strict: false, validateFormats: false, inlineRefs: false, code: { optimize: false } });
  const relinked = (part) => JSON.parse(JSON.stringify(part).replaceAll('"#/components/schemas/', '"urn:schema:'));
  for (const [name, schema] of Object.entries(document.components.schemas)) {
    ajv.addSchema(relinked(schema), `urn:schema:${name}`, undefined, false);
  }
  const compiled = new Map();

  function faults(schema, value) {
    const key = JSON.stringify(schema);
    if (!compiled.has(key)) compiled.set(key, ajv.compile(relinked(schema)));
    const validate = compiled.get(key);
    return validate(value) ? [] : validate.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
  }

  function ofReply(method, template, { status, headers, text }) {
    const { responses } = document.paths[template][method];
    const response = responses[status] ?? (status >= 400 ? responses.default : undefined);
    if (response === undefined) return [`The status ${status} is not described`];
    if (!text) return [];
    const type = headers['content-type'].split(';')[0];
    const content = follow(document, response).content?.[type];
    if (content === undefined) return [`The type ${type} is not described`];
    return faults(content.schema, type.endsWith('json') ? JSON.parse(text) : text);
  }

  const ofRequest = (method, template, body, type = DATA) =>
    faults(document.paths[template][method].requestBody.content[type].schema, body);
  const ofSchema = (name, value) => faults({ $ref: `#/components/schemas/${name}` }, value);
  return { faults, ofReply, ofRequest, ofSchema };
}

/** Fills a template in as a client does, from the examples unless values are given. */
export function urlOf({ paths }, template, values = {}) {
  const exampleOf = (name) => paths[template].parameters.find((parameter) => parameter.name === name).example;
  return template.replace(/\{([^}]*)\}/g, (_, name) => encodeURIComponent(values[name] ?? exampleOf(name)));
}

/** Has the gateway try the example of each PUT, after those above it, in a dry run. */
export async function tryExamples(site, document) {
  const puts = operationsOf(document).filter(({ method }) => method === 'put');
  const examples = puts.flatMap(({ template, requestBody: { content } }) => {
    const value = content[DATA].example;
    return value === undefined
      ? []
      : { template, value, target: urlOf(document, template).slice('/restconf/data'.length) };
  });
  const refused = [];
  for (const { template } of examples) {
    const edit = examples
      .filter((above) => `${template}/`.startsWith(`${above.template}/`))
      .map(({ target, value }, index) => ({ 'edit-id': `${index}`, operation: 'replace', target, value }));
    const patch = { 'ietf-yang-patch:yang-patch': { 'patch-id': 'p', edit } };
    const { status, text } = await site.patch('/restconf/data?dry-run', patch, { 'content-type': PATCH });
    if (status !== 200) refused.push(`${template}: ${text}`);
  }
  return { tried: examples.length, refused };
}

export const queryNamesOf = (document, { parameters = [] }) =>
  parameters.map((parameter) => follow(document, parameter)).flatMap((it) => (it.in === 'query' ? it.name : []));
