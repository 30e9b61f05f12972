import { createRequire } from 'node:module';
import type { Part } from './document-parts.js';
import type { Subject } from './subject.js';

export interface FixedOperation extends Part {
  readonly tags: readonly string[];
  readonly operationId: string;
  readonly parameters?: readonly { readonly $ref?: string }[];
  readonly requestBody?: { readonly content: Readonly<Record<string, Part>> };
}

const METHODS = ['get', 'post', 'put', 'patch', 'delete'] as const;

type FixedPath = Part & Partial<Record<(typeof METHODS)[number], FixedOperation>>;

interface FixedInterface extends Part {
  readonly info: Part & { readonly description: string };
  readonly tags: readonly { readonly name: string }[];
  readonly paths: Readonly<Record<string, FixedPath>>;
  readonly components: Part & {
    readonly schemas: Readonly<Record<string, Part>>;
    readonly parameters: Readonly<Record<string, { readonly name: string }>>;
  };
}

/** What every server has, whatever its modules. */
export const FIXED: FixedInterface = createRequire(import.meta.url)('../../openapi/openapi.json');

/** Marks what a device's server lacks. */
const GATEWAY_TAG = 'gateway';

export const FIXED_OPERATIONS: readonly FixedOperation[] = Object.values(FIXED.paths).flatMap((item) =>
  METHODS.flatMap((method) => item[method] ?? []),
);

export function fixedTagsOf({ device }: Subject): FixedInterface['tags'] {
  return FIXED.tags.filter(({ name }) => device === undefined || name !== GATEWAY_TAG);
}

/** The fixed paths, without what this server cannot do. */
export function fixedPathsOf(subject: Subject): [string, Part][] {
  return Object.entries(FIXED.paths).flatMap(([path, item]) => {
    const operations = METHODS.map((method) => {
      const operation = item[method];
      const isEdit = method !== 'get' && /^\/restconf\/(?:data|ds)\b/.test(path);
      return [method, operation && (subject.abilities.edit || !isEdit) ? fit(operation, subject) : undefined] as const;
    });
    if (operations.every(([, operation]) => operation === undefined)) return [];
    return [[path, { ...item, ...Object.fromEntries(operations) }]];
  });
}

function fit(operation: FixedOperation, { device, abilities }: Subject): Part | undefined {
  if (device !== undefined && operation.tags.includes(GATEWAY_TAG)) return undefined;
  if (abilities.confirm) return operation;
  return { ...operation, parameters: operation.parameters?.filter(({ $ref }) => !$ref?.endsWith('/confirmTimeout')) };
}
