import type { Examples } from './examples/examples.js';
import type { Names } from './names.js';
import type { Plan } from './plan-document.js';
import type { Components } from './schemas/components.js';
import type { Subject } from './subject.js';

/** What the parts of one document share while it is written. */
export interface Describing extends Subject {
  readonly plan: Plan;
  readonly names: Names;
  readonly components: Components;
  readonly examples: Examples;
}
