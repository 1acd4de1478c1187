import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasRootKey } from '../root-keys.js';
import { looksLikePart } from './looks-like-part.js';
import { NAMES_URI, OPENAPI_SCHEMAS, openApiDialect } from './openapi.js';

export const openApi: Ecosystem = {
  name: 'OpenAPI',
  claims: ({ document, locations }) =>
    hasRootKey(document.root, 'openapi', 'swagger') || (!locations.length && looksLikePart(document.root)),
  load: async (services) => new (await import('./loaded.js')).OpenApi(services),
  firstKeys: {
    openapi: { type: 'string', description: 'Starts an OpenAPI document.', examples: ['3.0.4', '3.1.1', '3.2.0'] },
  },
  schemas: {
    ...Object.fromEntries(OPENAPI_SCHEMAS),
    [NAMES_URI]: async () => (await import('./part-schemas.js')).namesOverlay(),
  },
  dialectOf: openApiDialect,
  schemaMaps: [['components', 'schemas']],
  referenceConventions: async () => (await import('./references.js')).OPENAPI_REFERENCES,
};
