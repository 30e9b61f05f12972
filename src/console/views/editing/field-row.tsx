import type { ComponentChildren, VNode } from 'preact';
import { Description } from '../../parts/description.js';
import { type FormState, useForm } from './form-context.js';

interface Props {
  readonly id: string;
  readonly label: string;
  readonly isRequired?: boolean | undefined;
  readonly type?: string;
  readonly description?: string | undefined;
  readonly children: ComponentChildren;
}

export function FieldRow({ id, label, isRequired, type, description, children }: Props): VNode {
  const { fault } = useForm();
  return (
    <div class="field">
      <div class="name">
        <label for={id}>{label}</label>
        {isRequired && <span class="badge">required</span>}
      </div>
      <div>
        {children}
        <div id={`${id}:about`}>
          {fault?.id === id && (
            <p class="fault" role="alert">
              {fault.message}
            </p>
          )}
          {type && <code>{type}</code>}
          <Description text={description} />
        </div>
      </div>
    </div>
  );
}

export interface ControlProps {
  readonly id?: string | undefined;
  readonly 'aria-label'?: string | undefined;
  readonly 'aria-describedby': string;
  readonly 'aria-invalid': boolean;
  readonly required: boolean;
}

/** What ties a control to its row's label, hints and error. */
export function controlProps(id: string, { fault, keyIds }: FormState): ControlProps {
  // The gateway cannot give the path of an entry that lacks a key, so the browser points at that.
  return { id, 'aria-describedby': `${id}:about`, 'aria-invalid': fault?.id === id, required: keyIds.includes(id) };
}
