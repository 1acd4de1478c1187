// All that follows from a file's path and settings, whatever its text.
import type { ChartRole } from '../../ecosystems/helm.js';
import { templateByName } from '../../ecosystems/templates.js';
import type { Association } from '../settings/associations.js';
import type { GlobIndex } from '../globs.js';
import type { FileKind } from './kind.js';
import { languageOf, type FileIdentity, type Syntax } from './file-types.js';
import { KUBERNETES, NONE, resolveLocation } from '../locations.js';
import { isProjectFile, PROJECT_SCHEMA_URI } from '../project/names.js';
import { associationOf, type SchemaRequest } from '../choice/associated.js';
import type { Settings, TemplateRule } from '../settings/settings.js';

export interface FileProfile {
  /** Canonical. */
  readonly uri: string;
  readonly languageId: string;
  readonly settings: Settings;
  /** The workspace folder that holds it. */
  readonly folderUri: string | undefined;
  /** What its relative references count from. */
  readonly baseUri: string;
  readonly syntax: Syntax | undefined;
  /** Absent where its content has to tell. */
  readonly template: TemplateRule['language'] | undefined;
  /** Outranks whatever the file says. */
  readonly override: SchemaRequest | undefined;
  /** Applies where the file names no schema. */
  readonly association: SchemaRequest | undefined;
  /** Whether somebody means it to have a schema. */
  readonly isAssociated: boolean;
  /** The answers of `kindOf` so far. */
  readonly kinds: Map<string, FileKind>;
}

export interface ProfileSources {
  readonly syntax: Syntax | undefined;
  readonly chart: ChartRole | undefined;
  readonly contributed: GlobIndex<Association>;
  /** A schema for every file. */
  readonly schema: string | undefined;
  readonly folderUri: string | undefined;
  /** The first workspace folder, with its closing slash. */
  readonly rootUri: string | undefined;
}

const WITH_SCHEMA = /^schemawise:\/\/check\/([^/]+)\//;

/** A made-up file URI whose text is checked against this schema. */
export const uriWithSchema = (schemaUri: string): string =>
  `schemawise://check/${encodeURIComponent(schemaUri)}/content`;

const HELM_TEMPLATE: SchemaRequest = {
  locations: [KUBERNETES],
  origin: 'neighbour',
  reason: 'it is a template of a Helm chart',
};
const PROJECT_FILE: SchemaRequest = { locations: [PROJECT_SCHEMA_URI], origin: 'content', reason: 'it is a project file' };
const UNDETECTED: SchemaRequest = {
  locations: [NONE],
  origin: 'peer-settings',
  reason: 'the setting yaml.disableSchemaDetection names the file',
};

export function profileOf(file: FileIdentity, settings: Settings, around: ProfileSources): FileProfile {
  const { uri, languageId } = file;
  const { sources } = settings;
  const { syntax, chart } = around;
  const language = languageOf(syntax);
  const embedded = WITH_SCHEMA.exec(uri)?.[1];
  const forced = embedded ? decodeURIComponent(embedded) : around.schema;

  let associated = associationOf(uri, language, sources, around.contributed);
  // A peer's `k8s/**` was written for an editor that sends it YAML alone.
  const isOwn = associated?.origin === 'project' || associated?.origin === 'settings';
  if (syntax === 'markdown' && !isOwn && !associated?.isByName) associated = undefined;
  let association: SchemaRequest | undefined = associated;
  if (chart?.isTemplate && sources.kubernetes.enable) association ??= HELM_TEMPLATE;
  if (chart?.valuesSchema) {
    association ??= { locations: [chart.valuesSchema], origin: 'neighbour', reason: 'values.schema.json is beside it' };
  }
  if (language === 'yaml' && sources.undetected.match(uri)) association = UNDETECTED;
  if (isProjectFile(uri)) association = PROJECT_FILE;

  const isMeant = associated !== undefined && (syntax !== undefined || associated.isByName);
  return {
    uri,
    languageId,
    settings,
    folderUri: around.folderUri,
    baseUri: /^[\w+.-]+:\//.test(uri) ? uri : (around.rootUri ?? uri),
    syntax,
    template: sources.templates.best(uri)?.entry.language ?? (chart?.isTemplate ? 'go' : templateByName(file)),
    override: forced
      ? { locations: [resolveLocation(forced, around.rootUri)], origin: 'override', reason: 'it was asked for' }
      : undefined,
    association,
    isAssociated: forced ? syntax !== undefined : isMeant && !association?.locations.includes(NONE),
    kinds: new Map(),
  };
}
