import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { localName } from '../../../client/local-name.js';
import { useMount } from '../../gateway/mount.js';
import { isBranch } from '../../model/place.js';
import { hrefOf } from '../../routing/route.js';
import { controlProps, FieldRow } from './field-row.js';
import type { ChoiceField, ElsewhereField, Field, GroupField } from './fields-of.js';
import { useForm } from './form-context.js';
import { isSwitchedOn, PRESENT } from './texts.js';
import { ValueRow } from './value-row.js';

export function Fields({ fields }: { readonly fields: readonly Field[] }): VNode {
  const rows = fields.map((field) => {
    if (field.kind === 'value') return <ValueRow key={field.id} field={field} />;
    if (field.kind === 'group') return <Group key={field.id} field={field} />;
    if (field.kind === 'choice') return <Choice key={field.id} field={field} />;
    return <Elsewhere key={field.id} field={field} />;
  });
  return <>{rows}</>;
}

/** An empty one starts closed, and is not rendered until it is opened: a vendor's model has thousands of leaves. */
function Group({ field }: { readonly field: GroupField }): VNode {
  const form = useForm();
  const { id, node, fields, isImplied } = field;
  const [isOpen, setIsOpen] = useState(form.stored.texts.has(id) || node.children?.some((each) => each.mandatory));
  const fault = form.fault?.id === id && <p class="fault">{form.fault.message}</p>;
  if (isImplied) return <>{[fault, <Fields key="" fields={fields} />]}</>;
  if (node.presence) {
    const isOn = isSwitchedOn(field, form.texts);
    return (
      <>
        <FieldRow id={id} label={localName(node.name)} description={node.description}>
          <input
            type="checkbox"
            {...controlProps(id, form)}
            checked={isOn}
            onChange={() => form.onChange(field, isOn ? [] : PRESENT)}
          />
        </FieldRow>
        {isOn && <div class="within">{<Fields fields={fields} />}</div>}
      </>
    );
  }
  const isShown = Boolean(isOpen) || `${form.fault?.id}/`.startsWith(`${id}/`);
  return (
    <details open={isShown} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary>{localName(node.name)}</summary>
      {fault}
      {isShown && <div class="within">{<Fields fields={fields} />}</div>}
    </details>
  );
}

function Choice({ field }: { readonly field: ChoiceField }): VNode {
  const form = useForm();
  const { id, choice, cases } = field;
  // Nothing tells which secret is stored, if any.
  const isSecret = [...cases.values()].flat().every((each) => each.kind === 'value' && each.node.secret);
  const [chosen = ''] = form.texts.get(id) ?? [];
  return (
    <>
      <FieldRow id={id} label={localName(choice.name)} isRequired={choice.mandatory}>
        <select
          {...controlProps(id, form)}
          value={chosen}
          onChange={({ currentTarget: { value } }) => form.onChange(field, value === '' ? [] : [value])}
        >
          <option value="">{isSecret && form.path !== undefined ? 'Unchanged' : 'Not set'}</option>
          {[...cases.keys()].map((name) => (
            <option key={name} value={name}>
              {localName(name)}
            </option>
          ))}
        </select>
      </FieldRow>
      {chosen !== '' && <div class="within">{<Fields fields={cases.get(chosen) ?? []} />}</div>}
    </>
  );
}

function Elsewhere({ field: { id, node } }: { readonly field: ElsewhereField }): VNode {
  const { device } = useMount();
  const { path } = useForm();
  const href = hrefOf({ view: 'data', device, path: `${path}${id}` });
  const own = path === undefined ? 'It has a page of its own, once this is created.' : <a href={href}>Open its page</a>;
  return (
    <FieldRow id={id} label={localName(node.name)} description={node.description}>
      <p class="muted plain">{isBranch(node) ? own : 'It has no schema, so it stays as it is.'}</p>
    </FieldRow>
  );
}
