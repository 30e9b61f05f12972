import { RestconfError } from '../../errors.js';

export function loginEndedError(): RestconfError {
  return new RestconfError('access-denied', 'The login ended while the request was waiting.', {
    type: 'protocol',
    status: 401,
  });
}
