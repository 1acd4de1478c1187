// The schema of a document that nobody has named one for.
import { kubernetesEvidence } from '../../ecosystems/kubernetes/recognise.js';
import { openApiChoice } from '../../ecosystems/openapi/openapi.js';
import { DEFAULT_DIALECT, META_SCHEMA_URIS } from '../../schema/dialect.js';
import type { SchemaChoice } from './choice.js';
import type { Authorities, Question } from './chooser.js';
import { looksLikeSchema } from './schema-shape.js';

const SCHEMA_FILE: SchemaChoice = {
  uris: [META_SCHEMA_URIS[DEFAULT_DIALECT.draft]],
  origin: 'content',
  reason: 'its name says that it is a schema',
};

const SCHEMA_CONTENT: SchemaChoice = { ...SCHEMA_FILE, reason: 'its keys are those of a JSON Schema' };

export async function detect(question: Question, authorities: Authorities): Promise<SchemaChoice | undefined> {
  const { profile, source, document } = question;
  if (profile.syntax === 'markdown') return undefined;
  const openApi = openApiChoice(document.root);
  if (openApi) return openApi;
  const evidence = profile.settings.sources.kubernetes.enable ? kubernetesEvidence(source, document) : undefined;
  const recognise = async () => (await authorities.kubernetes()).recognise(question);
  // A known type beats any file name: `prometheus.yaml` is as often a custom resource as that tool's configuration.
  const typed = evidence === 'type' ? await recognise() : undefined;
  if (typed && !typed.notices?.some(({ code }) => code === 'unknown-kind')) return typed;
  if (/\.schema\.(jsonc?|ya?ml)$/i.test(profile.uri)) return SCHEMA_FILE;

  // Backstage, kind and others borrow `apiVersion` and `kind`, and the catalog knows their files.
  const { choice: listed, notices } = await authorities.catalog();
  const choice = listed
    ? { ...listed, guessed: listed.guessed || typed !== undefined }
    : (typed ??
      (evidence === 'hint'
        ? await recognise()
        : looksLikeSchema(document.root, profile.uri)
          ? SCHEMA_CONTENT
          : undefined));
  if (!notices.length || choice?.origin === 'content') return choice;
  return { uris: [], origin: 'catalog', reason: 'the catalog would not load', ...choice, notices };
}
