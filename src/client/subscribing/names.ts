export const SN = 'ietf-subscribed-notifications';
export const YP = 'ietf-yang-push';

export const SUSPENDED = `${SN}:subscription-suspended`;
export const RESUMED = `${SN}:subscription-resumed`;
export const TERMINATED = `${SN}:subscription-terminated`;
export const REPLAY_COMPLETED = `${SN}:replay-completed`;
export const PUSH_UPDATE = `${YP}:push-update`;
export const PUSH_CHANGE_UPDATE = `${YP}:push-change-update`;

/** The reason of a suspension that the client reports itself. */
export const CONNECTION_LOST = 'yangway-client:connection-lost';
