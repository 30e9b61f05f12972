import type { Logger } from 'pino';
import { AccessControl } from '../access/nacm/access-control.js';
import { USUAL_HISTORY_LIMITS } from '../adapters/local/history.js';
import type { LocalAdapter } from '../adapters/local/local-adapter.js';
import { addHandlers } from '../adapters/program/add-handlers.js';
import { HandlerRunner, USUAL_HANDLER_TIMEOUT_MS } from '../adapters/program/handler-runner.js';
import type { Clock } from '../clock.js';
import { DEEPEST_NESTING } from '../data/codecs/parsing/limits.js';
import type { DeviceDoor, Site, SiteMap } from '../restconf/call.js';
import { Load } from '../subscriptions/load.js';
import type { Schema } from '../yang/schema.js';
import type { DeviceContext, LinkMaker } from './devices/device-context.js';
import { DeviceRecords } from './devices/device-records.js';
import { Fleet } from './devices/fleet.js';
import { Gate } from './devices/gate.js';
import type { Program } from './gateway.js';
import { openDeviceSite } from './open-device-site.js';
import { type LocalSiteOptions, openLocalSite } from './open-local-site.js';
import type { OpenedSite } from './open-site.js';
import { forgetDevices } from './open-streams.js';
import type { SecretKeys } from './secrets/secret-keys.js';
import type { Limits } from './settings/settings.js';
import { deviceLimitsOf, subscriptionLimitsOf } from './settings/split-limits.js';
import { warnOfDeadRules } from './warn-of-dead-rules.js';

const HANDLER_GRACE_MS = 5000;

export interface SitesOptions extends Omit<LocalSiteOptions, 'limits' | 'fleetOn'> {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly limits?: Limits | undefined;
  readonly program?: Program | undefined;
  readonly secretKeys: SecretKeys;
  readonly linkTo: LinkMaker;
  readonly random?: () => number;
}

/** The gateway's own RESTCONF server, and one for each device. */
export interface Sites extends SiteMap {
  /** The program's. */
  readonly devices: ReadonlyMap<string, Site>;
  readonly fleet: Fleet;
  readonly local: LocalAdapter;
  /** Finishes the edits under way and takes no more. Only then does it end the subscriptions, which so miss none. */
  close(): Promise<void>;
}

export async function openSites(options: SitesOptions): Promise<Sites> {
  const { schema, storage, clock, logger, limits = {}, program = {} } = options;
  const { historyBytes = USUAL_HISTORY_LIMITS.historyBytes, handlerTimeoutMs = USUAL_HANDLER_TIMEOUT_MS } = limits;
  const context = contextOf(options);
  const { historyCommits } = context;
  const records = await DeviceRecords.open(storage.keyValue, options.secretKeys, logger);
  const runner = new HandlerRunner(clock, handlerTimeoutMs);
  const opened: OpenedSite[] = [];
  let started: Fleet | undefined;
  const close = async (): Promise<void> => {
    const fleetClosed = started?.close();
    await closeSites(opened, runner, clock).finally(() => fleetClosed);
  };
  try {
    const devices = new Map<string, Site>();
    for (const [name, device] of Object.entries(program.devices ?? {})) {
      const site = await openDeviceSite(name, device, runner, context);
      opened.push(site);
      devices.set(name, site);
    }
    let reviewRules: (() => void) | undefined;
    const fleetOn = (local: LocalAdapter): Fleet =>
      new Fleet({ local, records, taken: [...devices.keys()], onSchemas: () => reviewRules?.() }, context);
    const own = await openLocalSite({ ...options, limits: { historyCommits, historyBytes }, fleetOn }, context);
    const { fleet } = own;
    opened.push(own);
    started = fleet;
    await fleet.start();
    const schemas = (): Map<string, Schema | undefined> =>
      new Map([
        ...Array.from(devices, ([name, { mount }]) => [name, mount.schema] as const),
        ...fleet.all().map((device) => [device.name, device.schema] as const),
      ]);
    await forgetDevices(new Set(schemas().keys()), context);
    reviewRules = warnOfDeadRules(schema, schemas, context);
    addHandlers(own.mount, program, runner);
    const doorOf = (name: string): DeviceDoor | undefined => {
      const site = devices.get(name);
      return site === undefined ? fleet.doorOf(name) : { policy: site.mount.policy, reach: () => site };
    };
    return { own, devices, fleet, local: own.local, doorOf, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function contextOf({ storage, clock, logger, limits = {}, linkTo, random = Math.random }: SitesOptions): DeviceContext {
  const subscriptionLimits = subscriptionLimitsOf(limits);
  return {
    clock,
    logger,
    limits: subscriptionLimits,
    bodyNesting: limits.bodyNesting ?? DEEPEST_NESTING,
    historyCommits: limits.historyCommits ?? USUAL_HISTORY_LIMITS.historyCommits,
    load: new Load(subscriptionLimits, clock),
    storage,
    accessControl: new AccessControl(),
    deviceLimits: deviceLimitsOf(limits),
    linkTo,
    gates: { first: new Gate(clock), again: new Gate(clock) },
    random,
  };
}

async function closeSites(sites: readonly OpenedSite[], runner: HandlerRunner, clock: Clock): Promise<void> {
  const cancel = clock.after(HANDLER_GRACE_MS, () => runner.close());
  try {
    await Promise.all([runner.idle(), ...sites.map(({ mount }) => mount.adapter.close())]);
  } finally {
    cancel();
    runner.close();
    await Promise.all(sites.map(({ streamSet }) => streamSet.close()));
    for (const { end } of sites) end();
  }
}
