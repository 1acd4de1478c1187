import type { Ecosystem } from '../../workspace/ecosystem.js';
import { isKubernetesLocation, kubernetesEvidence } from './recognise.js';

export const kubernetes: Ecosystem = {
  name: 'Kubernetes',
  claims: ({ locations, settings, source, document }) =>
    locations.length
      ? locations.some((location) => isKubernetesLocation(location, document))
      : settings.sources.kubernetes.enable && kubernetesEvidence(source, document) !== undefined,
  load: async (services) => new (await import('./kubernetes.js')).Kubernetes(services),
  definesSchemas: (text) => text.includes('CustomResourceDefinition'),
  firstKeys: { apiVersion: { type: 'string', description: 'Starts a Kubernetes manifest.' } },
};
