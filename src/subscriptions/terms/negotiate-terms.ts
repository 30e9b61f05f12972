import { requireChild } from '../../yang/find-child.js';
import { SN } from '../names.js';
import type { Publisher } from '../publisher.js';
import { readTerms } from './read-terms.js';
import type { Terms } from './terms.js';
import { occasionOf, type TermsRequest } from './terms-request.js';
import { tryTerms } from './try-terms.js';

/** The terms that an RPC asks for, if they can be met. Without `current`, they are those of a new subscription. */
export async function negotiateTerms(
  { caller, input, encoding }: Pick<TermsRequest, 'caller' | 'input' | 'encoding'>,
  publisher: Publisher,
  current?: Terms,
): Promise<Terms> {
  const { mount, load } = publisher;
  if (current === undefined) load.requireRoomFor(caller.user);
  const path = [{ schema: requireChild(mount.schema.root, SN, 'filters') }];
  const running = await mount.read({ caller, datastore: 'running', path });
  const request = { publisher, caller, running, input, encoding, current };
  const terms = await readTerms(request);
  await tryTerms(terms, caller, publisher, occasionOf(request, terms.target.kind));
  return terms;
}
