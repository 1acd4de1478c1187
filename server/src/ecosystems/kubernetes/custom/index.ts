export { defineSchema } from './defined-schema.js';
export { CATALOG_CRD, CRD } from './dialect.js';
export { customResourceSchema } from './resource-schema.js';
