import type { VNode } from 'preact';
import { localName } from '../../../client/local-name.js';
import { describeType } from '../../model/describe-type.js';
import { isFlag } from './change-of.js';
import { controlProps, FieldRow } from './field-row.js';
import type { ValueField } from './fields-of.js';
import { useForm } from './form-context.js';
import { PRESENT } from './texts.js';
import { ValueInput } from './value-input.js';

export function ValueRow({ field }: { readonly field: ValueField }): VNode {
  const form = useForm();
  const { id, node } = field;
  const isKey = form.keyIds.includes(id);
  const type = [describeType(node), node.units, node.references && `in ${node.references.join(' or ')}`];
  return (
    <FieldRow
      id={id}
      label={localName(node.name)}
      isRequired={node.mandatory || isKey}
      type={type.filter(Boolean).join(', ')}
      description={node.description}
    >
      {node.kind === 'leaf' ? <Leaf field={field} isFixed={isKey && form.hasFixedKeys} /> : <LeafList field={field} />}
    </FieldRow>
  );
}

function Leaf({ field, isFixed }: { readonly field: ValueField; readonly isFixed: boolean }): VNode {
  const form = useForm();
  const { id, node } = field;
  const [text] = form.texts.get(id) ?? [];
  const control = controlProps(id, form);
  if (isFixed) return <input {...control} value={text} readonly />;
  if (isFlag(node)) {
    const toggle = (): void => form.onChange(field, text === undefined ? PRESENT : []);
    return <input type="checkbox" {...control} checked={text !== undefined} onChange={toggle} />;
  }
  const unset = node.defaults ? `Default: ${node.defaults.join()}` : 'Not set';
  return (
    <ValueInput
      node={node}
      control={control}
      text={text ?? ''}
      placeholder={node.secret && form.path !== undefined ? 'Unchanged' : unset}
      onText={(value) => form.onChange(field, value === '' ? [] : [value])}
    />
  );
}

function LeafList({ field }: { readonly field: ValueField }): VNode {
  const form = useForm();
  const { id, node } = field;
  const texts = form.texts.get(id) ?? [];
  const name = localName(node.name);
  if (form.stored.cut.has(id))
    return <p class="muted plain">It has too many entries for a form, and stays as it is.</p>;
  const focusLater = (elementId: string): unknown =>
    requestAnimationFrame(() => document.getElementById(elementId)?.focus());
  return (
    <>
      {texts.map((text, index) => (
        <div key={index} class="item">
          <ValueInput
            node={node}
            control={{ ...controlProps(id, form), id: `${id}:${index}`, 'aria-label': `${name} ${index + 1}` }}
            text={text}
            placeholder=""
            onText={(value) => form.onChange(field, texts.with(index, value))}
          />
          <button
            type="button"
            class="quiet"
            aria-label={`Remove ${name} ${index + 1}`}
            onClick={() => [form.onChange(field, texts.toSpliced(index, 1)), focusLater(id)]}
          >
            Remove
          </button>
        </div>
      ))}
      <button
        type="button"
        id={id}
        aria-label={`Add to ${name}`}
        onClick={() => [form.onChange(field, [...texts, '']), focusLater(`${id}:${texts.length}`)]}
      >
        Add
      </button>
    </>
  );
}
