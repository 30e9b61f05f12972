import { connect } from 'node:net';
import type { NetconfSettings } from '../netconf-settings.js';
import { algorithmsFor } from './algorithms.js';
import type { Pin } from './host-key.js';
import { SshConnection } from './ssh-connection.js';

export function dial({ host, port, allowsLegacyAlgorithms }: NetconfSettings, pin: Pin | undefined): SshConnection {
  const algorithms = algorithmsFor(allowsLegacyAlgorithms, pin?.type === undefined ? [] : [pin.type]);
  return new SshConnection(connect({ host, port }), algorithms);
}
