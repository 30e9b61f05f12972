import { RestconfError } from '../../../errors.js';

/** Whether an RPC failed with the device's own `rpc-error`, and not by one of the faults in device-errors.ts. */
export function isRefusal(error: unknown): error is RestconfError {
  return error instanceof RestconfError && error.status < 502;
}
