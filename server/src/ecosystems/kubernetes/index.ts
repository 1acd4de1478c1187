import { modelineOf } from '../../workspace/choice/modeline.js';
import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasManifest, isKubernetesLocation, kubernetesEvidence, NAMES_OVERLAY } from './recognise.js';
import { LIBYAML } from '../lenient-yaml.js';

export const kubernetes: Ecosystem = {
  name: 'Kubernetes',
  reading: ({ head, settings }) =>
    settings.sources.kubernetes.enable && hasManifest(head)
      ? { ...LIBYAML, yamlVersion: '1.1', base60IsText: true }
      : undefined,
  claims({ locations, settings, source, document }) {
    if (locations.some((location) => isKubernetesLocation(location, document))) return true;
    if (!settings.sources.kubernetes.enable) return false;
    // A comment names a schema for the sake of editors, and the file still goes to a cluster. A setting replaces us.
    if (locations.length) return !!modelineOf(source, document) && kubernetesEvidence(source, document) === 'type';
    return kubernetesEvidence(source, document) !== undefined;
  },
  load: async (services) => new (await import('./kubernetes.js')).Kubernetes(services),
  definesSchemas: (text) => text.includes('CustomResourceDefinition'),
  schemas: { [NAMES_OVERLAY]: async () => (await import('./names/overlay.js')).namesOverlay },
  firstKeys: { apiVersion: { type: 'string', description: 'Starts a Kubernetes manifest.' } },
};
