import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Field } from './fields-of.js';
import type { Stored, Texts } from './texts.js';

export interface FormState {
  readonly texts: Texts;
  readonly stored: Stored;
  /** That of the form's node, if it exists. */
  readonly path: string | undefined;
  readonly keyIds: readonly string[];
  readonly hasFixedKeys: boolean;
  readonly fault: { readonly id: string; readonly message: string } | undefined;
  readonly onChange: (field: Field, texts: readonly string[]) => void;
}

export const FormContext = createContext<FormState | undefined>(undefined);

export function useForm(): FormState {
  const form = useContext(FormContext);
  if (form === undefined) throw new Error('A field is outside its form.');
  return form;
}
