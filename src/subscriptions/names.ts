/** RFC 8639 */
export const SN = 'ietf-subscribed-notifications';
/** RFC 8641 */
export const YP = 'ietf-yang-push';
/** RFC 8650 */
export const URI_LEAF = 'ietf-restconf-subscribed-notifications:uri';
/** draft-ietf-netconf-transaction-id */
export const TXID = 'ietf-netconf-txid-yang-push';
/** The JSONPath filter, and exact resume. */
export const EXTENSIONS = 'yangway-subscriptions';

/** Where the subscriptions' URIs lie, below the RESTCONF root. */
export const SUBSCRIPTIONS_SEGMENT = 'subscriptions';
/** Where RFC 8040's stream locations lie. */
export const STREAMS_SEGMENT = 'streams';
