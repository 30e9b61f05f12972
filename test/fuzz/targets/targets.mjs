const from = (file, name) => async (folder) => (await import(`./${file}.mjs`))[name](folder);

/**
 * Each takes a scratch folder, and gives `samples` that must be accepted, `run` to try one input, and perhaps more
 * `words` to put in and `close`. Where a parser takes bytes, each character of the input is one.
 */
export const TARGETS = {
  'yang-statements': from('yang', 'statements'),
  'yang-compiler': from('yang', 'compiler'),
  'if-feature': from('yang', 'ifFeature'),
  patterns: from('values', 'patterns'),
  values: from('values', 'values'),
  'instance-identifiers': from('values', 'instanceIdentifiers'),
  xpath: from('filters', 'xpath'),
  'subtree-filters': from('filters', 'subtree'),
  json: from('documents', 'json'),
  xml: from('documents', 'xml'),
  'json-data': from('documents', 'jsonData'),
  'xml-data': from('documents', 'xmlData'),
  bodies: from('documents', 'bodies'),
  text: from('files', 'text'),
  settings: from('files', 'settings'),
  addresses: from('files', 'addresses'),
  pem: from('files', 'pem'),
  urls: from('requests', 'urls'),
  headers: from('requests', 'headers'),
  queries: from('restconf', 'queries'),
  'json-paths': from('restconf', 'jsonPaths'),
  'yang-patches': from('restconf', 'yangPatches'),
  'trace-and-conditions': from('restconf', 'traceAndConditions'),
  'event-records': from('streams', 'eventRecords'),
  bookmarks: from('streams', 'bookmarks'),
  'netconf-chunks': from('netconf', 'chunked'),
  'netconf-delimiters': from('netconf', 'endOfMessage'),
  'netconf-replies': from('netconf', 'replies'),
  'device-readings': from('device-models', 'readings'),
  'device-events': from('device-models', 'events'),
  'device-pushes': from('device-models', 'pushes'),
  'yang-libraries': from('device-models', 'libraries'),
  requests: from('service', 'requests'),
};
