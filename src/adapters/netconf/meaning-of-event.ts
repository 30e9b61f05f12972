import { isElement } from '../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../data/document.js';
import { textOfChild } from './rpc/elements.js';

export const EVENTS_NAMESPACE = 'urn:ietf:params:xml:ns:yang:ietf-netconf-notifications';
const LIBRARY_NAMESPACE = 'urn:ietf:params:xml:ns:yang:ietf-yang-library';

export type Meaning = 'config-change' | 'schema-change' | 'end';

/** What an event means to the session itself. It goes by the XML, so that it holds for one that cannot be decoded. */
export function meaningOfEvent(notification: XmlElement): Meaning | undefined {
  const event = notification.content.filter(isElement).find(({ name }) => name !== 'eventTime');
  switch (`${event?.namespace} ${event?.name}`) {
    case `${EVENTS_NAMESPACE} netconf-config-change`:
      return event && textOfChild(event, 'datastore') === 'startup' ? undefined : 'config-change';
    case `${EVENTS_NAMESPACE} netconf-confirmed-commit`:
      return 'config-change';
    case `${EVENTS_NAMESPACE} netconf-capability-change`:
    case `${LIBRARY_NAMESPACE} yang-library-change`:
    case `${LIBRARY_NAMESPACE} yang-library-update`:
      return 'schema-change';
    case 'urn:ietf:params:xml:ns:netmod:notification notificationComplete':
      return 'end';
    default:
      return undefined;
  }
}
