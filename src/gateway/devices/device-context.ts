import type { DeviceLink, LinkContext } from '../../adapters/device/device-session.js';
import type { HostKeyPin } from '../../adapters/netconf/netconf-settings.js';
import { fitToHeap } from '../../fit-to-heap.js';
import type { SiteContext } from '../open-site.js';
import type { DeviceSettings } from './device-settings.js';
import type { Gates } from './keep-connected.js';

export interface DeviceLimits {
  readonly deviceTimeoutMs: number;
  readonly deviceReplyBytes: number;
  readonly devicePollMs: number;
}

export const USUAL_DEVICE_LIMITS: DeviceLimits = {
  deviceTimeoutMs: 10_000,
  deviceReplyBytes: fitToHeap(64 * 1024 * 1024),
  devicePollMs: 5000,
};

/** It throws for settings that can never work. */
export type LinkMaker = (settings: DeviceSettings, hostKey: HostKeyPin, context: LinkContext) => DeviceLink;

/** What all the configured devices share. */
export interface DeviceContext extends SiteContext {
  readonly deviceLimits: DeviceLimits;
  readonly linkTo: LinkMaker;
  readonly gates: Gates;
  readonly random: () => number;
}
