const PIECE_LENGTH = 16 * 1024;

/** A JSON object whose members are made while it is written. */
export class LazyObject {
  readonly members: Iterable<readonly [string, unknown]>;

  constructor(members: Iterable<readonly [string, unknown]>) {
    this.members = members;
  }
}

/** JSON text. Each member of a lazy object starts a line, and without `isIndented` all else is compact. */
export function* writeInPieces(object: LazyObject, isIndented: boolean): Iterable<string> {
  let piece = '';
  for (const text of writeObject(object, '\n', isIndented)) {
    piece += text;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield `${piece}\n`;
}

function* writeObject({ members }: LazyObject, newLine: string, isIndented: boolean): Iterable<string> {
  const inner = `${newLine}  `;
  let before = '';
  yield '{';
  for (const [name, value] of members) {
    yield `${before}${inner}${JSON.stringify(name)}: `;
    if (value instanceof LazyObject) yield* writeObject(value, inner, isIndented);
    else yield isIndented ? JSON.stringify(value, null, 2).replaceAll('\n', inner) : JSON.stringify(value);
    before = ',';
  }
  yield `${newLine}}`;
}
