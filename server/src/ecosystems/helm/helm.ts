import type { EcosystemServices, LoadedEcosystem } from '../../workspace/ecosystem.js';
import { KUBERNETES } from '../../workspace/locations.js';
import { chartOfTemplate } from './chart.js';

export const loadHelm = ({ files }: EcosystemServices): LoadedEcosystem => ({
  async detect({ uri, settings }, next) {
    if (await chartOfTemplate(uri, files)) {
      if (!settings.sources.kubernetes.enable) return next();
      return { uris: [KUBERNETES], origin: 'neighbour', reason: 'it is a template of a Helm chart' };
    }
    const schema = uri.replace(/\/values\.ya?ml$/i, '/values.schema.json');
    if (schema === uri || !(await files.exists(schema))) return next();
    return { uris: [schema], origin: 'neighbour', reason: 'values.schema.json is beside it' };
  },
});
