import type { Ecosystem } from '../../workspace/ecosystem.js';
import { rootText } from '../root-keys.js';

const FILE_NAME = /\/(kustomization\.ya?ml|Kustomization)$/;

const OVERLAY = 'schemawise://bundled/kustomize.json';

export const kustomize: Ecosystem = {
  name: 'Kustomize',
  // Flux has a resource of the same kind, which people give the same file name.
  claims: ({ uri, document }) =>
    FILE_NAME.test(uri) && /^(kustomize\.config\.k8s\.io\/|$)/.test(rootText(document.root, 'apiVersion') ?? ''),
  async load() {
    const { rulesWith } = await import('./paths.js');
    const rules = rulesWith(OVERLAY);
    return { rulesFor: () => rules };
  },
  schemas: { [OVERLAY]: async () => (await import('./paths.js')).overlay },
};
