import type { Ecosystem } from '../../workspace/ecosystem.js';

const PATH = /\/(?:docker-compose(?:[.-][^/]+)?|compose(?:\.[^/]+)?)\.ya?ml$/;

const OVERLAY_URI = 'schemawise://bundled/compose-overlay.json';

export const compose: Ecosystem = {
  name: 'Compose',
  claims: ({ uri, languageId }) => languageId === 'dockercompose' || PATH.test(uri),
  load: async () => (await import('./rules.js')).loadCompose(OVERLAY_URI),
  tags: ['!reset', '!override'],
  schemas: { [OVERLAY_URI]: async () => (await import('./overlay.js')).OVERLAY },
};
