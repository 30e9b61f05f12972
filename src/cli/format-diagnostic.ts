import type { RestconfError, SourceLocation } from '../errors.js';

export function formatError({ message, details }: RestconfError): string {
  if (details.hasLines) return `yangway: error: ${message.split('\n').map(printable).join('\n  ')}\n`;
  const text = details.path === undefined ? message : `${message} (at ${details.path})`;
  return formatDiagnostic('error', text, details.location);
}

/** One line, as compilers write it, and then the line of the file with a mark under the place. */
export function formatDiagnostic(kind: 'error' | 'warning', message: string, location?: SourceLocation): string {
  if (location === undefined) return `yangway: ${kind}: ${printable(message)}\n`;
  const { file, line, column, lineText } = location;
  const heading = printable(`${file}:${line}:${column}: ${kind}: ${message}`);
  if (lineText === '') return `${heading}\n`;
  const indent = lineText.slice(0, column - 1).replace(/[^\t]/gu, ' ');
  return `${heading}\n  ${printable(lineText)}\n  ${indent}^\n`;
}

/** A file's text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ').replace(/[^\P{Cc}\t]/gu, '\ufffd');
}
