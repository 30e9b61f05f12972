import { qualifiedName } from '../../yang/find-child.js';
import type { MessageSchema, OperationSchema } from '../../yang/schema.js';
import type { Describing } from '../describing.js';
import { DATA_TYPE, type Part, unlessEmpty, wrapperOf } from '../document-parts.js';
import { FIXED } from '../fixed-interface.js';
import { descriptionOf } from '../schemas/description-of.js';
import { branchSchema, requiredIn } from '../schemas/node-schema.js';
import { operationOf, responsesOf } from './operation-of.js';
import { urlOf } from './url-of.js';

/** RFC 8650 §3.3: with no output, their RPCs give 200. */
const SUBSCRIPTION_MODULES = ['ietf-subscribed-notifications', 'ietf-yang-push'];

/** An RPC or an action (RFC 8040 §3.6). One that the fixed interface has keeps its name, words and examples. */
export function operationPath(operation: OperationSchema, describing: Describing): [string, Part] {
  const { input, output, name, module } = operation;
  const { template, parameters } = urlOf(operation, false, describing);
  const fixed = FIXED.paths[template]?.post;
  const requestBody = input.dataChildren[0] && {
    required:
      requiredIn(input) !== undefined || input.children.some((child) => 'mandatory' in child && child.mandatory),
    content: {
      [DATA_TYPE]: {
        schema: messageSchema(input, describing),
        example: describing.examples.ofInput(operation),
        examples: fixed?.requestBody?.content[DATA_TYPE]?.examples,
      },
    },
  };
  const withOutput = output.dataChildren[0] && {
    200: { description: 'The output.', content: { [DATA_TYPE]: { schema: messageSchema(output, describing) } } },
  };
  const post = {
    ...operationOf(operation, 'run', `Run ${name}`, describing),
    description: descriptionOf(operation),
    ...fixed,
    requestBody,
    responses: {
      ...responsesOf({ [SUBSCRIPTION_MODULES.includes(module.name) ? 200 : 204]: 'NoOutput' }),
      ...withOutput,
    },
  };
  return [template, { parameters: unlessEmpty(parameters), post }];
}

function messageSchema(message: MessageSchema, describing: Describing): Part {
  return wrapperOf(qualifiedName(message), branchSchema(message, describing));
}
