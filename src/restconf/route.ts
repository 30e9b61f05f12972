import { quote } from '../errors.js';
import type { Methods, Site } from './call.js';
import { notFound, parseTarget } from './request/parse-target.js';
import { dataResource } from './resources/data/data-resource.js';
import {
  API_RESOURCE,
  HOST_META,
  LIBRARY_VERSION_RESOURCE,
  moduleResource,
  OPERATIONS_RESOURCE,
} from './resources/discovery.js';
import { OPENAPI_RESOURCE } from './resources/openapi-resource.js';
import { operationResource } from './resources/operation-resource.js';
import { SCHEMA_RESOURCE } from './resources/schema-resource.js';
import { streamResource } from './resources/stream-resource.js';
import { subscriptionResource } from './resources/subscription-resource.js';

/** The resource at a URL's path. */
export function route(path: string, { root, mount }: Site): Methods {
  if (path !== root && !path.startsWith(`${root}/`)) {
    const base = root.slice(0, root.lastIndexOf('/'));
    if (path === `${base}/.well-known/host-meta`) return HOST_META;
    if (path === `${base}/schema.json`) return SCHEMA_RESOURCE;
    if (path === `${base}/openapi.json`) return OPENAPI_RESOURCE;
    throw notFound(`There is no resource ${quote(path)}. The RESTCONF root is ${root}.`);
  }
  const target = parseTarget(path.slice(root.length), mount.schema);
  switch (target.kind) {
    case 'api':
      return API_RESOURCE;
    case 'operations':
      return OPERATIONS_RESOURCE;
    case 'yang-library-version':
      return LIBRARY_VERSION_RESOURCE;
    case 'module':
      return moduleResource(target.file);
    case 'data':
      return dataResource(target);
    case 'operation':
      return operationResource(target);
    case 'stream':
      return streamResource(target);
    case 'subscription':
      return subscriptionResource(target.token);
  }
}
