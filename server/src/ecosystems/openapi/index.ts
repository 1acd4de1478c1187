import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasRootKey } from '../root-keys.js';
import { OPENAPI_SCHEMAS, openApiChoice, openApiDialect } from './openapi.js';

export const openApi: Ecosystem = {
  name: 'OpenAPI',
  claims: ({ document }) => hasRootKey(document.root, 'openapi', 'swagger'),
  load: () => ({ detect: ({ document }, next) => openApiChoice(document.root) ?? next() }),
  firstKeys: {
    openapi: { type: 'string', description: 'Starts an OpenAPI document.', examples: ['3.0.4', '3.1.1', '3.2.0'] },
  },
  schemas: Object.fromEntries(OPENAPI_SCHEMAS),
  dialectOf: openApiDialect,
  schemaMaps: [['components', 'schemas']],
  referenceConventions: async () => (await import('./references.js')).OPENAPI_REFERENCES,
};
