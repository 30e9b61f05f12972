/** What can steer a terminal, break a line, or reorder the text around it. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const SHORT_FORMS: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Writes each as JSON would. */
export function escapeControls(text: string): string {
  return text.replace(
    CONTROLS,
    (mark) => SHORT_FORMS[mark] ?? `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A pipe often ends in a terminal too, and `JSON.stringify` leaves the controls from U+007F up as they are. */
export function jsonLine(value: unknown): string {
  return escapeControls(JSON.stringify(value));
}

export function jsonText(value: unknown): string {
  return JSON.stringify(value, undefined, 2).split('\n').map(escapeControls).join('\n');
}
