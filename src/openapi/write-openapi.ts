import { createRequire } from 'node:module';
import { argumentOf } from '../yang/syntax/statement.js';
import { paragraphsOf } from './as-commonmark.js';
import type { Describing } from './describing.js';
import type { Part } from './document-parts.js';
import { Examples } from './examples/examples.js';
import { FIXED, fixedPathsOf, fixedTagsOf } from './fixed-interface.js';
import { Names } from './names.js';
import { hasUrl, isData, isOperation } from './outline.js';
import { dataPaths } from './paths/data-paths.js';
import { tagOf } from './paths/operation-of.js';
import { operationPath } from './paths/operation-path.js';
import type { Plan } from './plan-document.js';
import { Components } from './schemas/components.js';
import { envelopeSchemas } from './schemas/envelope-schemas.js';
import type { Subject } from './subject.js';
import { LazyObject, writeInPieces } from './write-in-pieces.js';

const { version } = createRequire(import.meta.url)('../../package.json');

/** An OpenAPI 3.1 document. Each piece is made when it is asked for, so the whole is never in memory. */
export function writeOpenApi(subject: Subject, plan: Plan, isIndented = false): Iterable<string> {
  const { schema, origin, device } = subject;
  const names = new Names();
  const describing = { ...subject, plan, names, components: new Components(names), examples: new Examples(schema) };
  const components = { ...FIXED.components, schemas: new LazyObject(schemasOf(describing)) };
  const document = {
    ...FIXED,
    info: infoOf(describing),
    servers: [{ url: device === undefined ? origin : `${origin}/devices/${device}` }],
    tags: tagsOf(describing),
    paths: new LazyObject(pathsOf(describing)),
    components: new LazyObject(Object.entries(components)),
  };
  return writeInPieces(new LazyObject(Object.entries(document)), isIndented);
}

function infoOf({ device, plan }: Describing): Part {
  const { narrowing, available, depth, isWhole } = plan;
  const { modules, leaves } = narrowing;
  const reason = narrowing.depth === undefined ? ' More would be too large: ask for fewer modules.' : '';
  const extent = isWhole ? '.' : `, to a depth of ${depth}.${reason}`;
  const scope = `This document describes ${modules.length === 0 ? 'all modules' : modules.join(', ')}${extent}`;
  return {
    ...FIXED.info,
    title: device === undefined ? 'yangway' : `${device}, through yangway`,
    version,
    description: `${FIXED.info.description}\n\n${paragraphsOf(scope)}`,
    'x-narrowing': { modules, depth, whole: isWhole, leaves, available },
  };
}

function tagsOf(describing: Describing): Part[] {
  const { plan, schema } = describing;
  const fixed = fixedTagsOf(describing);
  const used = new Set<string>();
  for (const topic of plan.topics) {
    const isTop = topic.dataParent.kind === 'root' || !plan.topics.has(topic.dataParent);
    if (isTop && hasUrl(topic)) used.add(tagOf(topic));
  }
  const modules = [...used].filter((name) => !fixed.some((tag) => tag.name === name));
  return [
    ...modules.map((name) => {
      const module = schema.modules.get(name);
      // What follows the first paragraph is mostly a licence.
      const [summary] = (module && argumentOf(module.statement, 'description'))?.trim().split(/\n\s*\n/) ?? [];
      return { name, description: paragraphsOf(summary) };
    }),
    ...fixed,
  ];
}

function* pathsOf(describing: Describing): Iterable<[string, Part]> {
  const fixed = new Map(fixedPathsOf(describing));
  for (const topic of describing.plan.topics) {
    if (!hasUrl(topic)) continue;
    if (isOperation(topic)) {
      const path = operationPath(topic, describing);
      fixed.delete(path[0]);
      yield path;
    } else if (isData(topic)) {
      yield* dataPaths(topic, describing);
    }
  }
  yield* fixed;
}

function* schemasOf(describing: Describing): Iterable<[string, Part]> {
  const envelopes = envelopeSchemas(describing);
  for (const [name, schema] of Object.entries(FIXED.components.schemas)) yield [name, envelopes[name]?.() ?? schema];
  yield* describing.components.entries();
}
