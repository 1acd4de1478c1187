import type { Ecosystem } from '../workspace/ecosystem.js';
import { ansible } from './ansible/index.js';
import { azurePipelines } from './azure-pipelines/index.js';
import { cloudFormation } from './cloudformation/index.js';
import { catalogTools } from './catalog-tools/index.js';
import { conda } from './conda/index.js';
import { envsubst } from './envsubst/index.js';
import { githubFiles } from './github/files.js';
import { compose } from './compose/index.js';
import { github } from './github/index.js';
import { gitlab } from './gitlab/index.js';
import { helm } from './helm/index.js';
import { homeAssistant } from './home-assistant/index.js';
import { jsonc } from './jsonc/index.js';
import { kubernetes } from './kubernetes/index.js';
import { kustomize } from './kustomize/index.js';
import { maven } from './maven/index.js';
import { openApi } from './openapi/index.js';
import { rails } from './rails/index.js';
import { schemaTests } from './schema-tests/index.js';
import { sops } from './sops/index.js';
import { templates } from './templates/index.js';

/** Where two disagree, the earlier wins. So tools that go by a file's place precede those that go by its content. */
export const ECOSYSTEMS: readonly Ecosystem[] = [
  helm,
  githubFiles,
  github,
  compose,
  azurePipelines,
  conda,
  rails,
  sops,
  envsubst,
  maven,
  kubernetes,
  kustomize,
  openApi,
  cloudFormation,
  gitlab,
  ansible,
  homeAssistant,
  schemaTests,
  catalogTools,
  jsonc,
  templates,
];
