import { describe, expect, it } from 'vitest';
import { errorOfReply } from '../../../../src/adapters/netconf/rpc/error-of-reply.js';
import { USUAL_PARSING_LIMITS } from '../../../../src/data/codecs/parsing/limits.js';
import { parseXml } from '../../../../src/data/codecs/xml/parse-xml.js';
import { errorReply } from '../../../../src/restconf/reply/error-reply.js';
import { labSchema } from '../../../support/lab.js';
import { rpcError } from '../../../support/netconf-device-server.js';

function errorOf(content) {
  const text = `<rpc-reply xmlns="urn:ietf:params:xml:ns:netconf:base:1.0" xmlns:x="urn:lab">${content}</rpc-reply>`;
  return errorOfReply(parseXml(text, undefined, USUAL_PARSING_LIMITS)[0], 'r1', labSchema);
}
const warning = rpcError('operation-failed', 'Mind', '', 'warning');
const at = (path) => rpcError('invalid-value', 'No', `<error-path>\n${path}\n</error-path>`);

describe('errorOfReply', () => {
  it('finds none in warnings alone, nor in data', () => {
    expect(errorOf(`${warning}<ok/>`)).toBeUndefined();
    expect(errorOf(`<data>${at('/')}</data>`)).toBeUndefined();
  });

  it('gives a RESTCONF client every error that comes with a warning', () => {
    const locked = rpcError(
      'lock-denied',
      'Held',
      '<error-info><session-id>7</session-id><a xmlns="urn:other"/></error-info>',
    );
    const { status, body } = errorReply(
      errorOf(`${warning}${at('/x:lab/x:site')}<results>${locked}</results>`),
      'json',
      labSchema,
    );
    expect(status).toBe(400);
    expect(JSON.parse(body.join(''))['ietf-restconf:errors'].error).toEqual([
      {
        'error-type': 'application',
        'error-tag': 'invalid-value',
        'error-path': '/lab:lab/site',
        'error-message': 'The device "r1" refused: No',
      },
      {
        'error-type': 'application',
        'error-tag': 'lock-denied',
        'error-message': 'The device "r1" refused: Held',
        'error-info': { 'ietf-netconf:session-id': '7' },
      },
    ]);
  });

  it.each([
    '/x:lab/x:port[x:name="a"]/x:mtu',
    "/nc:rpc/nc:edit-config/nc:config/x:lab/x:port[x:name='a']/x:mtu",
    "/lab:lab/port[name='a']/mtu",
    "/rpc/edit-config/config/lab:lab/lab:port[lab:name='a']/lab:mtu",
  ])('writes the path %s as JSON has it', (path) => {
    expect(errorOf(at(path)).details.path).toBe("/lab:lab/port[name='a']/mtu");
  });

  it('keeps a path that names no node in the message', () => {
    expect(errorOf(at('[edit system]'))).toMatchObject({
      message: 'The device "r1" refused: No (at [edit system])',
      details: { path: undefined },
    });
  });

  it.each([
    [rpcError('constructor', 'Odd'), 500],
    [rpcError('operation-failed', 'No', '<error-app-tag>must-violation</error-app-tag>'), 412],
    ['<rpc-error/>', 500],
  ])('makes operation-failed of %s', (content, status) => {
    expect(errorOf(content)).toMatchObject({ tag: 'operation-failed', status });
  });
});
