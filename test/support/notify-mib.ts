import { fileURLToPath } from 'node:url';

/** It holds NOTIFY-MIB, a table with a RowStatus. */
export const notifyMibFolder = fileURLToPath(new URL('./notify-mib', import.meta.url));
export const NOTIFY_ENTRY = '1.3.6.1.6.3.13.1.1.1';
export const NOTIFY_ROWS = '/NOTIFY-MIB:NOTIFY-MIB/notifyTable/notifyEntry';
