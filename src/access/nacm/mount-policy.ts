import type { Schema } from '../../yang/schema.js';
import { ADMIN } from '../admin.js';
import type { AccessControl, DenialKind } from './access-control.js';
import { type Defaults, matches, type Nacm } from './read-nacm.js';
import { RuleRights } from './rule-rights.js';

interface Subject {
  readonly user: string;
  /** Those that the user's login gave. */
  readonly groups?: readonly string[] | undefined;
}

/** Each keeps a view of the data, so past this many on one mount the oldest is let go. */
const MOST_RIGHTS_KEPT = 64;
const MOST_LOGINS_KEPT = 256;
const COUNTER_WRAP = 2 ** 32;
const DEVICE_DEFAULTS: Defaults = { read: false, write: false, exec: false };

/** The rules as they apply to one mount: the gateway's own, or that of `device`. */
export class MountPolicy {
  readonly #control: AccessControl;
  readonly #schema: Schema;
  readonly #device: string | undefined;
  readonly #unrestricted: RuleRights;
  /** By all that they depend on, so that a change to other rules leaves them, and their views, as they are. */
  readonly #rights = new Map<string, RuleRights>();
  /** Each event asks for each of its readers, so a plain name is its own key. Other keys start with "[". */
  readonly #byLogin = new Map<string, RuleRights>();
  #nacm: Nacm | undefined;

  constructor(control: AccessControl, schema: Schema, device?: string) {
    this.#control = control;
    this.#schema = schema;
    this.#device = device;
    this.#unrestricted = RuleRights.unrestricted(schema);
  }

  rightsOf(subject: Subject): RuleRights {
    const { nacm } = this.#control;
    if (subject.user === ADMIN || !nacm.isEnabled) return this.#unrestricted;
    if (nacm !== this.#nacm) {
      this.#nacm = nacm;
      this.#byLogin.clear();
    }
    const { user, groups = [] } = subject;
    const login = groups.length === 0 && !user.startsWith('[') ? user : JSON.stringify([user, groups]);
    const known = this.#byLogin.get(login);
    if (known !== undefined) return known;
    const rights = this.#findRights(subject, nacm);
    if (this.#byLogin.size >= MOST_LOGINS_KEPT) this.#byLogin.clear();
    this.#byLogin.set(login, rights);
    return rights;
  }

  watch(listener: () => void): () => void {
    return this.#control.watch(listener);
  }

  countDenial(kind: DenialKind): void {
    const { denials } = this.#control;
    denials[kind] = (denials[kind] + 1) % COUNTER_WRAP;
  }

  #findRights({ user, groups: external = [] }: Subject, nacm: Nacm): RuleRights {
    const device = this.#device;
    const groups = [...(nacm.groupsByUser.get(user) ?? []), ...(nacm.countsExternalGroups ? external : [])];
    const lists = nacm.ruleLists.filter(
      (list) =>
        list.groups.some((pattern) => groups.some((group) => matches(pattern, group))) &&
        (device === undefined ? list.devices.length === 0 : list.devices.some((pattern) => matches(pattern, device))),
    );
    const rules = lists.flatMap((list) => list.rules);
    const defaults = device === undefined ? nacm.defaults : DEVICE_DEFAULTS;
    const key = JSON.stringify([rules, defaults, rules.some(({ path }) => path?.includes('$USER')) && user]);
    const known = this.#rights.get(key);
    if (known !== undefined) return known;

    const reachesMount = device === undefined || rules.some((rule) => rule.permits);
    const rights = new RuleRights({ schema: this.#schema, rules, defaults, user, reachesMount });
    const [oldest = ''] = this.#rights.keys();
    if (this.#rights.size >= MOST_RIGHTS_KEPT) this.#rights.delete(oldest);
    this.#rights.set(key, rights);
    return rights;
  }
}
