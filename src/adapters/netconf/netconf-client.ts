import type { XmlElement } from '../../data/document.js';

/** One NETCONF session, after the hellos. */
export interface NetconfClient {
  /** The device's, as it wrote them. */
  readonly capabilities: readonly string[];
  /**
   * Sends the XML of one operation, and gives its `rpc-reply`. A reply with an `rpc-error` that is not a warning rejects, as
   * a `RestconfError` with the device's own tags. `attributes` is XML for the `rpc` element.
   */
  rpc(operation: string, attributes?: string): Promise<XmlElement>;
  /** Hears each `notification` element, until the result is called. The listener must not throw. */
  onNotification(listener: (notification: XmlElement) => void): () => void;
}
