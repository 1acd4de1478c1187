// An empty file has no schema yet, but its first key can bring one.

/** Completion offers this schema's keys at the root of a document that has no schema and no other key. */
export const STARTER_URI = 'schemawise://bundled/starter.json';

export const starterSchema = {
  properties: {
    apiVersion: { type: 'string', description: 'Starts a Kubernetes manifest.' },
    openapi: { type: 'string', description: 'Starts an OpenAPI document.', examples: ['3.0.4', '3.1.1', '3.2.0'] },
  },
};
