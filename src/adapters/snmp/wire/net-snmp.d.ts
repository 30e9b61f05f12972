// The package has no types. These are the parts that we use, some of which only its source describes.
declare module 'net-snmp' {
  import { EventEmitter } from 'node:events';

  export interface Varbind {
    readonly oid: string;
    /** The value's BER tag. */
    readonly type: number;
    readonly value: unknown;
  }

  export interface Pdu {
    readonly type: number;
    readonly errorStatus: number;
    readonly errorIndex: number;
    readonly varbinds: readonly Varbind[];
  }

  export interface User {
    readonly name: string;
    readonly level: number;
    readonly authProtocol?: number | undefined;
    readonly authKey?: string | undefined;
    readonly privProtocol?: number | undefined;
    readonly privKey?: string | undefined;
  }

  export type Callback = (error: Error | null, pdu?: Pdu) => void;

  export interface Request {
    readonly message: { readonly community?: string };
    readonly responseCb: Callback;
  }

  export class Session extends EventEmitter {
    constructor(target: string, communityOrUser: string | User, options: object);
    community: string | undefined;
    /** Those that wait for a reply, by request-id or msgID. */
    protected reqs: Record<number, Request | undefined>;
    protected msgSecurityParameters: object | undefined;
    protected engineTimeBoots: number | null;
    protected engineTimeReceivedAt: number | null;
    get(oids: readonly string[], callback: Callback): void;
    getNext(oids: readonly string[], callback: Callback): void;
    getBulk(oids: readonly string[], nonRepeaters: number, maxRepetitions: number, callback: Callback): void;
    set(varbinds: readonly Varbind[], callback: Callback): void;
    cancelRequests(error: Error): void;
    protected onMsg(datagram: Buffer): void;
    protected onSimpleGetResponse(request: Request, message: { readonly pdu: Pdu }): void;
    protected sendV3Req(
      pdu: Pdu,
      feed: unknown,
      callback: Callback,
      options: unknown,
      port: number,
      resendOnReport: boolean,
    ): void;
  }

  export class RequestTimedOutError extends Error {}

  export class ResponseInvalidError extends Error {
    readonly code: number;
  }

  export const ResponseInvalidCode: Readonly<Record<'ENotInTimeWindow' | 'EUnexpectedReport', number>>;
  export const SecurityLevel: Readonly<Record<'noAuthNoPriv' | 'authNoPriv' | 'authPriv', number>>;
  export const AuthProtocols: Readonly<Record<'md5' | 'sha' | 'sha224' | 'sha256' | 'sha384' | 'sha512', number>>;
  export const PrivProtocols: Readonly<Record<'des' | 'aes' | 'aes256b' | 'aes256r', number>>;

  export const Authentication: {
    authToKeyCache: Record<string, Buffer>;
    passwordToKey(protocol: number, password: string, engineId: Buffer): Buffer;
  };

  export interface Engine {
    readonly engineID: Buffer;
  }

  export interface Cipher {
    encryptPdu(
      pdu: Buffer,
      protocol: number,
      password: string,
      authProtocol: number,
      engine: Engine,
    ): { encryptedPdu: Buffer; msgPrivacyParameters: Buffer };
    decryptPdu(
      pdu: Buffer,
      protocol: number,
      salt: Buffer,
      password: string,
      authProtocol: number,
      engine: Engine,
    ): Buffer;
  }

  export const Encryption: { readonly algorithms: Record<number, Cipher> };
}
