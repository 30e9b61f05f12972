export type { Client, ClientOptions, Edit, Notification, Status, Terms } from './client.js';
export { createClient } from './create-client.js';
export { path } from './path.js';
export { RestconfError } from './restconf-error.js';
