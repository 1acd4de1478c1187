import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasManifest, isKubernetesLocation, kubernetesEvidence, NAMES_OVERLAY } from './recognise.js';
import { LIBYAML } from '../lenient-yaml.js';

export const kubernetes: Ecosystem = {
  name: 'Kubernetes',
  reading: ({ head, settings }) =>
    settings.sources.kubernetes.enable && hasManifest(head)
      ? { ...LIBYAML, yamlVersion: '1.1', base60IsText: true }
      : undefined,
  claims: ({ locations, settings, source, document }) =>
    locations.length
      ? locations.some((location) => isKubernetesLocation(location, document))
      : settings.sources.kubernetes.enable && kubernetesEvidence(source, document) !== undefined,
  load: async (services) => new (await import('./kubernetes.js')).Kubernetes(services),
  definesSchemas: (text) => text.includes('CustomResourceDefinition'),
  schemas: { [NAMES_OVERLAY]: async () => (await import('./names/overlay.js')).namesOverlay },
  firstKeys: { apiVersion: { type: 'string', description: 'Starts a Kubernetes manifest.' } },
};
