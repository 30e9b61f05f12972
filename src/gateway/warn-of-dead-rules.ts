import { findDeadRules } from '../access/nacm/find-dead-rules.js';
import type { Schema } from '../yang/schema.js';
import type { SiteContext } from './open-site.js';

/**
 * Warns now, and whenever the rules change. The result is for when the devices have changed, and warns only of what is
 * new. A device whose schema is not known yet has undefined.
 */
export function warnOfDeadRules(
  own: Schema,
  devices: () => ReadonlyMap<string, Schema | undefined>,
  { accessControl, logger }: SiteContext,
): () => void {
  let told = new Set<string>();
  const warn = (): void => {
    const { nacm } = accessControl;
    const warnings = nacm.ruleLists.length === 0 ? [] : findDeadRules(nacm, own, devices());
    for (const warning of warnings) if (!told.has(warning)) logger.warn(warning);
    told = new Set(warnings);
  };
  warn();
  accessControl.watch(() => {
    told.clear();
    warn();
  });
  // A look takes in every device, and they connect by the dozen.
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    setImmediate(() => {
      isDue = false;
      warn();
    });
  };
}
