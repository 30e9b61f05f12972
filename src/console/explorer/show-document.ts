import SwaggerUI from 'swagger-ui-dist/swagger-ui-bundle.js';
import 'swagger-ui-dist/swagger-ui.css';
import './swagger-ui-changes.css';
import type { OpenApiDocument } from './openapi-document.js';
import { shortenReply } from './shorten-reply.js';

export interface Setting {
  /** The document may name a `publicUrl`, but the cookie and the content security policy hold for this page's origin. */
  readonly server: string;
  readonly user: string;
  readonly onLoginEnded: () => void;
}

const NOTHING = (): null => null;

/** The page has its own headings, login and choice of server. */
const OPERATIONS_ALONE = {
  components: {
    InfoContainer: NOTHING,
    ServersContainer: NOTHING,
    AuthorizeBtnContainer: NOTHING,
    authorizeOperationBtn: NOTHING,
    OperationTag: ({ children }: { readonly children: unknown }) => children,
  },
};

/** Resolves once the document is on the page. */
export function showDocument(domNode: Element, described: OpenApiDocument, setting: Setting): Promise<void> {
  const { server, user, onLoginEnded } = setting;

  async function userFetch(url: string, request: RequestInit): Promise<Response> {
    const reply = await fetch(url, request);
    if (reply.status === 401 && !url.endsWith('/login')) onLoginEnded();
    return shortenReply(reply);
  }

  return new Promise((onComplete) => {
    SwaggerUI({
      domNode,
      spec: { ...described, servers: [{ url: server }] },
      plugins: [OPERATIONS_ALONE],
      validatorUrl: null,
      defaultModelsExpandDepth: -1,
      tryItOutEnabled: true,
      displayRequestDuration: true,
      requestInterceptor: (request: object) => Object.assign(request, { userFetch, curlOptions: ['-u', user] }),
      onComplete,
    });
  });
}
