import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Client, Edit } from '../../../client/client.js';
import { localName } from '../../../client/local-name.js';
import { useMount } from '../../gateway/mount.js';
import { isWholeList, pathOf, placeAbove, titleOf } from '../../model/place.js';
import { Description } from '../../parts/description.js';
import { Failure } from '../../parts/failure.js';
import { Heading } from '../../parts/heading.js';
import { ReviewDialog } from '../../parts/review-dialog.js';
import { hrefOf } from '../../routing/route.js';
import { changeOf } from './change-of.js';
import { fieldAtFault } from './field-at-fault.js';
import { Fields } from './fields.js';
import { type Field, fieldsOf } from './fields-of.js';
import { FormContext } from './form-context.js';
import { isConflict, type Subject, save } from './save.js';
import { activeFields, readTexts, type Texts } from './texts.js';
import { type Typed, withTyped } from './with-typed.js';

const DEVICES = '/yangway:devices/device';

/** What the user types is kept apart from what is stored, so it outlasts a reload after a conflict. */
export function Form({ subject, onReload }: { readonly subject: Subject; readonly onReload: () => void }): VNode {
  const { device } = useMount();
  const { place, step, reading } = subject;
  const fields = useMemo(() => fieldsOf(step.node), [step]);
  const stored = useMemo(() => readTexts(fields, reading.members), [fields, reading]);
  const keyIds = (step.node.keys ?? []).map((key) => `/${key}`);
  const [typed, setTyped] = useState<ReadonlyMap<string, Typed>>(new Map());
  const [error, setError] = useState<unknown>();
  const [isReviewing, setIsReviewing] = useState(false);

  const keys = (step.keys ?? []).map((key, index) => [keyIds[index] ?? '', [key]] as const);
  const texts: Texts = new Map([...keys, ...withTyped(stored.texts, typed)]);
  const active = activeFields(fields, texts);
  const hasConflict = isConflict(error, subject);
  const faulty = hasConflict ? undefined : fieldAtFault(error, place, active);
  const secrets = active.filter((field) => field.kind === 'value' && field.node.secret && texts.get(field.id)?.[0]);
  const withoutSecrets: Texts = new Map([...texts, ...secrets.map(({ id }) => [id, ['SECRET']] as const)]);
  const send = (client: Client, from: Texts, dryRun = false): ReturnType<typeof save> =>
    save(client, subject, changeOf(fields, stored.texts, from), { dryRun });

  function onChange(field: Field, value: readonly string[]): void {
    const isLeafList = field.kind === 'value' && field.node.kind === 'leaf-list';
    const base = stored.texts.get(field.id) ?? [];
    setTyped((last) => new Map(last).set(field.id, { texts: value, base, isLeafList }));
  }
  function refuse(cause: unknown): void {
    setError(cause);
    setIsReviewing(false);
  }
  async function dryRun(client: Client): Promise<readonly Edit[]> {
    const result = await send(client, texts, true).catch((cause) => {
      refuse(cause);
      throw cause;
    });
    return result.patch?.edit ?? [];
  }
  useEffect(() => {
    if (error !== undefined) document.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [error]);

  const path = pathOf(place);
  const back = hrefOf(path === DEVICES && !device ? { view: 'devices' } : { view: 'data', device, path });
  const state = {
    texts,
    stored,
    path: reading.members && path,
    keyIds,
    hasFixedKeys: !isWholeList(step),
    fault: faulty && error instanceof Error ? { id: faulty.id, message: error.message } : undefined,
    onChange,
  };
  return (
    <>
      <Heading title={`${isWholeList(step) ? 'New' : 'Edit'} ${titleOf(step)}`} trail={placeAbove(place)} />
      <Description text={step.node.description} />
      <form
        onSubmit={(event) => {
          event.preventDefault();
          setError(undefined);
          setIsReviewing(true);
        }}
      >
        <FormContext.Provider value={state}>
          <Fields fields={fields} />
        </FormContext.Provider>
        <footer>
          {hasConflict ? (
            <div class="notice bad" role="alert">
              <p>Somebody has changed this since you opened it, so nothing was written.</p>
              <button type="button" onClick={() => [setError(undefined), onReload()]}>
                Load theirs, keep my changes
              </button>
            </div>
          ) : (
            faulty === undefined && <Failure error={error} />
          )}
          <div class="actions end">
            <a class="button" href={back}>
              Cancel
            </a>
            <button type="submit" class="primary">
              Review changes
            </button>
          </div>
        </footer>
      </form>
      {isReviewing && (
        <ReviewDialog
          title="Review your changes"
          verb="Commit"
          dryRun={dryRun}
          action={(client) => send(client, texts)}
          copied={(client) => send(client, withoutSecrets)}
          onDone={() => location.assign(back)}
          onFailure={refuse}
          onClose={() => setIsReviewing(false)}
        >
          {secrets.length > 0 && (
            <p class="muted">
              This writes {secrets.map(({ id }) => localName(id.slice(id.lastIndexOf('/') + 1))).join(' and ')}, which
              no diff shows. A curl line has SECRET in its place.
            </p>
          )}
        </ReviewDialog>
      )}
    </>
  );
}
