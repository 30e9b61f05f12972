import type { SourceText } from '../../../text/source-text.js';
import { checkGrammar } from '../../../yang/syntax/check-grammar.js';
import { parseStatements } from '../../../yang/syntax/parse-statements.js';
import { revisionOf } from '../../../yang/syntax/revision-of.js';
import { argumentOf, childrenOf, type Statement } from '../../../yang/syntax/statement.js';
import type { FileName } from './list-modules.js';

/** A module or submodule, with what has to be known of it before it is compiled. */
export interface ModuleText extends FileName {
  readonly source: SourceText;
  /** The module itself, or the one that a submodule belongs to. */
  readonly owner: string;
  readonly namespace: string | undefined;
  /** What it imports and includes. */
  readonly needs: readonly FileName[];
  readonly rpcs: readonly string[];
  readonly hasDeviations: boolean;
}

/** Throws if the text is not YANG. */
export function readModuleText(source: SourceText): ModuleText {
  const ignore = (): void => {};
  const file = parseStatements(source, ignore);
  checkGrammar(file, ignore);
  return {
    name: file.argument,
    revision: revisionOf(file),
    source,
    owner: argumentOf(file, 'belongs-to') ?? file.argument,
    namespace: argumentOf(file, 'namespace'),
    needs: [...childrenOf(file, 'import'), ...childrenOf(file, 'include')].map(nameOf),
    rpcs: childrenOf(file, 'rpc').map(({ argument }) => argument),
    hasDeviations: childrenOf(file, 'deviation').length > 0,
  };
}

export function labelOf({ name, revision }: FileName): string {
  return revision === undefined ? name : `${name}@${revision}`;
}

function nameOf(reference: Statement): FileName {
  return { name: reference.argument, revision: argumentOf(reference, 'revision-date') };
}
