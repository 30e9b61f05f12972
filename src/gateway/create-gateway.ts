import { RestconfError } from '../errors.js';
import { faceOf } from './face-of.js';
import type { Gateway, GatewayOptions } from './gateway.js';
import { checkSettings } from './settings/check-settings.js';
import { startGateway } from './start-gateway.js';

/**
 * Starts a gateway, and resolves once it is listening.
 *
 * @example
 * const gateway = await createGateway({ yang: ['models'], listen: '127.0.0.1:8443' });
 * await gateway.publish({ 'example-network:alarm': { severity: 'major' } });
 * await gateway.close();
 */
export async function createGateway(options: GatewayOptions = {}): Promise<Gateway> {
  const { adminPassword, secretKey, oldSecretKey, operations, state, devices, ...settings } = options;
  for (const [name, value] of Object.entries({ adminPassword, secretKey, oldSecretKey })) {
    if (value !== undefined && typeof value !== 'string') {
      throw new RestconfError('invalid-value', `"${name}" must be a string.`);
    }
  }
  const keys = {
    current: { name: '"secretKey"', text: secretKey },
    old: { name: '"oldSecretKey"', text: oldSecretKey },
  };
  return faceOf(await startGateway(checkSettings(settings), adminPassword, { operations, state, devices }, keys));
}
