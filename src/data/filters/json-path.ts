import { JSONPath, JSONPathClass } from 'jsonpath-plus';
import { messageOf, quote, RestconfError } from '../../errors.js';

/** The library parses a path with regular expressions, some of which take more than linear time. */
const LONGEST_PATH = 512;

/** The library has no budget, and a path such as `$..*..*..*` multiplies its work. All of that passes through these two. */
class CountedEvaluation extends JSONPathClass {
  spend: () => void = () => undefined;

  override _trace(...step: Parameters<JSONPathClass['_trace']>): ReturnType<JSONPathClass['_trace']> {
    this.spend();
    const [[name, ...rest], value] = step;
    if (typeof name === 'string') step[0] = [respell(name, value), ...rest];
    return super._trace(...step);
  }

  override _walk(value: unknown, visit: Parameters<JSONPathClass['_walk']>[1]): void {
    super._walk(value, (name) => {
      this.spend();
      visit(name);
    });
  }
}

/** To the library, "@" starts a test of type, though it names an annotation here, and no index counts from the end. */
function respell(name: string, value: unknown): string {
  if (name.startsWith('@')) return `\`${name}`;
  return Array.isArray(value) && /^-[1-9]\d*$/.test(name) ? String(value.length + Number(name)) : name;
}

/** Refuses a path for what it says, whatever data it would meet. `xpathParameter` is where an XPath would go. */
export function checkJsonPath(path: string, xpathParameter: string): void {
  if (path.length > LONGEST_PATH) throw pathError(`It is longer than ${LONGEST_PATH} characters.`);
  if (!path.startsWith('$')) throw pathError('It must start with "$".');
  const bare = path.replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g, '');
  if (/[?(]/.test(bare)) {
    throw pathError(
      `Filters and scripts are off: JSONPath selects, and XPath tests values. Use "${xpathParameter}" for that.`,
    );
  }
  // Each parent that is found moves all the other results, which no step accounts for.
  if (stepsOf(path).includes('^')) throw pathError('It cannot go up with "^".');
  if (/['"[\]]/.test(bare.replace(/\[[^[\]]*\]/g, ''))) throw pathError('Its brackets or quotes do not pair up.');
}

/** The values that a checked path selects. `spend` is called for each step, and throws at the last. */
export function evaluateJsonPath(path: string, json: object, spend: () => void): unknown[] {
  try {
    const evaluation = new CountedEvaluation({ autostart: false, eval: false, wrap: true, path, json });
    evaluation.spend = spend;
    const values: unknown = withoutCache(() => evaluation.evaluate(path, json));
    return Array.isArray(values) ? values : [];
  } catch (error) {
    throw error instanceof RestconfError ? error : pathError(`The evaluator said ${quote(messageOf(error))}.`);
  }
}

/** The first is "$". */
export function stepsOf(path: string): string[] {
  return withoutCache(() => JSONPath.toPathArray(path));
}

/** The library would keep every path that it has ever parsed. */
function withoutCache<Result>(work: () => Result): Result {
  try {
    return work();
  } finally {
    JSONPath.clearCache();
  }
}

function pathError(fault: string): RestconfError {
  return new RestconfError('invalid-value', `The JSONPath is wrong. ${fault}`, { type: 'protocol' });
}
