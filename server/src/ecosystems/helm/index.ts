import type { Ecosystem } from '../../workspace/ecosystem.js';
import { chartOfTemplate, mayBeTemplate } from './chart.js';

export const helm: Ecosystem = {
  name: 'Helm',
  reading: ({ uri, files }) =>
    mayBeTemplate(uri) ? chartOfTemplate(uri, files).then((chart) => (chart ? { template: 'go' } : {})) : undefined,
  claims: ({ uri }) => mayBeTemplate(uri) || /^file:.*\/values\.ya?ml$/i.test(uri),
  load: async (services) => (await import('./helm.js')).loadHelm(services),
};
