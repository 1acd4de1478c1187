import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { FileIdentity } from '../../workspace/files/file-types.js';
import { LIBYAML } from '../lenient-yaml.js';

const PATH = /\/(?:docker-compose(?:[.-][^/]+)?|compose(?:\.[^/]+)?)\.ya?ml$/;

const OVERLAY_URI = 'schemawise://bundled/compose-overlay.json';

const isNamedSo = ({ uri, languageId }: FileIdentity) => languageId === 'dockercompose' || PATH.test(uri);

export const compose: Ecosystem = {
  name: 'Compose',
  reading: (file) => (isNamedSo(file) ? LIBYAML : undefined),
  claims: (subject) => isNamedSo(subject) || subject.locations.some((each) => each.endsWith('/compose-spec.json')),
  load: async () => (await import('./rules.js')).loadCompose(OVERLAY_URI),
  tags: ['!reset', '!override'],
  schemas: { [OVERLAY_URI]: async () => (await import('./overlay.js')).OVERLAY },
};
