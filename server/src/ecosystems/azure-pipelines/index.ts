import type { Ecosystem } from '../../workspace/ecosystem.js';

export const azurePipelines: Ecosystem = {
  name: 'Azure Pipelines',
  reading: ({ uri }) => (/\/azure-pipelines\.ya?ml$/i.test(uri) ? { expandsAfterParsing: true } : undefined),
};
