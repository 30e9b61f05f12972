import type { Logger } from 'pino';
import { AccessControl } from '../access/nacm/access-control.js';
import { findDeadRules } from '../access/nacm/find-dead-rules.js';
import { USUAL_HISTORY_LIMITS } from '../adapters/local/history.js';
import { addHandlers } from '../adapters/program/add-handlers.js';
import { HandlerRunner, USUAL_HANDLER_TIMEOUT_MS } from '../adapters/program/handler-runner.js';
import type { Clock } from '../clock.js';
import { DEEPEST_NESTING } from '../data/codecs/parsing/limits.js';
import type { Site } from '../restconf/call.js';
import { Load } from '../subscriptions/load.js';
import type { Program } from './gateway.js';
import { openDeviceSite } from './open-device-site.js';
import { type LocalSiteOptions, openLocalSite } from './open-local-site.js';
import type { OpenedSite } from './open-site.js';
import { forgetDevices } from './open-streams.js';
import type { Limits } from './settings/settings.js';
import { subscriptionLimitsOf } from './settings/split-limits.js';

const HANDLER_GRACE_MS = 5000;

export interface SitesOptions extends Omit<LocalSiteOptions, 'limits'> {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly limits?: Limits | undefined;
  readonly program?: Program | undefined;
}

/** The gateway's own RESTCONF server, and one for each device. */
export interface Sites {
  readonly own: Site;
  readonly devices: ReadonlyMap<string, Site>;
  /** Finishes the edits under way and takes no more. Only then does it end the subscriptions, which so miss none. */
  close(): Promise<void>;
}

export async function openSites({ clock, logger, limits = {}, program = {}, ...local }: SitesOptions): Promise<Sites> {
  const {
    historyCommits = USUAL_HISTORY_LIMITS.historyCommits,
    historyBytes = USUAL_HISTORY_LIMITS.historyBytes,
    handlerTimeoutMs = USUAL_HANDLER_TIMEOUT_MS,
  } = limits;
  const subscriptionLimits = subscriptionLimitsOf(limits);
  const context = {
    clock,
    logger,
    limits: subscriptionLimits,
    bodyNesting: limits.bodyNesting ?? DEEPEST_NESTING,
    load: new Load(subscriptionLimits, clock),
    storage: local.storage,
    accessControl: new AccessControl(),
  };
  const runner = new HandlerRunner(clock, handlerTimeoutMs);
  const opened: OpenedSite[] = [];
  const close = (): Promise<void> => closeSites(opened, runner, clock);
  try {
    const devices = new Map<string, Site>();
    for (const [name, options] of Object.entries(program.devices ?? {})) {
      const device = await openDeviceSite(name, options, runner, context);
      opened.push(device);
      devices.set(name, device);
    }
    const own = await openLocalSite({ ...local, limits: { historyCommits, historyBytes } }, context);
    opened.push(own);
    await forgetDevices(new Set(devices.keys()), context);
    const deviceSchemas = new Map(Array.from(devices, ([name, { mount }]) => [name, mount.schema]));
    const warnOfDeadRules = (): void => {
      for (const warning of findDeadRules(context.accessControl.nacm, local.schema, deviceSchemas))
        logger.warn(warning);
    };
    warnOfDeadRules();
    context.accessControl.watch(warnOfDeadRules);
    addHandlers(own.mount, program, runner);
    return { own, devices, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function closeSites(sites: readonly OpenedSite[], runner: HandlerRunner, clock: Clock): Promise<void> {
  const cancel = clock.after(HANDLER_GRACE_MS, () => runner.close());
  try {
    await Promise.all([runner.idle(), ...sites.map(({ mount }) => mount.adapter.close())]);
  } finally {
    cancel();
    runner.close();
    await Promise.all(sites.map(({ streamSet }) => streamSet.close()));
    for (const { subscriptions } of sites) subscriptions.close();
  }
}
