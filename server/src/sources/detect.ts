// The schema of a document that nobody has named one for.
import { kubernetesEvidence } from '../ecosystems/kubernetes/recognise.js';
import { openApiChoice } from '../ecosystems/openapi.js';
import { DEFAULT_DIALECT, META_SCHEMA_URIS } from '../schema/dialect.js';
import type { SchemaChoice } from './choice.js';
import type { Authorities, Question } from './chooser.js';

const SCHEMA_FILE: SchemaChoice = {
  uris: [META_SCHEMA_URIS[DEFAULT_DIALECT.draft]],
  origin: 'content',
  reason: 'its name says that it is a schema',
};

export async function detect(question: Question, authorities: Authorities): Promise<SchemaChoice | undefined> {
  const { profile, source, document } = question;
  if (profile.syntax === 'markdown') return undefined;
  const openApi = openApiChoice(document.root);
  if (openApi) return openApi;
  const evidence = profile.settings.sources.kubernetes.enable ? kubernetesEvidence(source, document) : undefined;
  const recognise = async (reach: 'local' | 'all') =>
    evidence && (await authorities.kubernetes()).recognise(question, reach);
  const local = evidence === 'type' && (await recognise('local'));
  if (local) return local;
  if (/\.schema\.(jsonc?|ya?ml)$/i.test(profile.uri)) return SCHEMA_FILE;

  // Kustomize, Skaffold, Backstage and others borrow `apiVersion` and `kind`, and the catalog knows their files.
  const { choice: listed, notices } = await authorities.catalog();
  const custom = listed && !listed.guessed ? undefined : await recognise('all');
  const isKnown = evidence === 'type' && !custom?.notices;
  const choice = custom && (isKnown || !listed) ? custom : listed;
  if (!notices.length || custom) return choice;
  return { uris: [], origin: 'catalog', reason: 'the catalog would not load', ...choice, notices };
}
