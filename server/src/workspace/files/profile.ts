// All that follows from a file's path and settings, whatever its text.
import { replaceLoneSurrogates } from '../../base/uri.js';
import type { Association } from '../settings/associations.js';
import type { GlobIndex } from '../globs.js';
import { familyOf, type FileIdentity, type Syntax } from './file-types.js';
import { NONE, resolveLocation } from '../locations.js';
import { isProjectFile, PROJECT_SCHEMA_URI } from '../project/names.js';
import { associationOf } from '../choice/associated.js';
import type { SchemaRequest } from '../choice/choice.js';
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
  /** What the user's settings say. */
  readonly template: TemplateRule['language'] | undefined;
  /** Outranks whatever the file says. */
  readonly override: SchemaRequest | undefined;
  /** Applies where the file names no schema. */
  readonly association: SchemaRequest | undefined;
  /** Whether somebody means it to have a schema. */
  readonly isAssociated: boolean;
}

export interface ProfileContext {
  readonly syntax: Syntax | undefined;
  readonly contributed: GlobIndex<Association>;
  /** A schema for every file. */
  readonly override: SchemaRequest | undefined;
  readonly folderUri: string | undefined;
  /** The first workspace folder, with its closing slash. */
  readonly rootUri: string | undefined;
}

const WITH_SCHEMA = /^schemawise:\/\/check\/([^/]+)\//;

/** A made-up file URI whose text is checked against this schema. */
export const uriWithSchema = (schemaUri: string): string =>
  `schemawise://check/${encodeURIComponent(replaceLoneSurrogates(schemaUri))}/content`;

const PROJECT_FILE: SchemaRequest = {
  locations: [PROJECT_SCHEMA_URI],
  origin: 'content',
  reason: 'it is a project file',
};
const UNDETECTED: SchemaRequest = {
  locations: [NONE],
  origin: 'peer-settings',
  reason: 'the setting yaml.disableSchemaDetection names the file',
};

export const overrideOf = (schema: string, rootUri: string | undefined): SchemaRequest => ({
  locations: [resolveLocation(schema, rootUri)],
  origin: 'override',
  reason: 'it was asked for',
});

export function profileOf(file: FileIdentity, settings: Settings, context: ProfileContext): FileProfile {
  const { uri, languageId } = file;
  const { sources } = settings;
  const { syntax } = context;
  const language = familyOf(syntax);
  const embedded = WITH_SCHEMA.exec(uri)?.[1];
  const override = embedded ? overrideOf(decodeURIComponent(embedded), context.rootUri) : context.override;

  let associated = associationOf(uri, language, sources, context.contributed);
  // A peer's `config/**` was written for an editor that sends it YAML alone.
  const isOwn = associated?.origin === 'project' || associated?.origin === 'settings';
  if (syntax === 'markdown' && !isOwn && !associated?.isByName) associated = undefined;
  let association: SchemaRequest | undefined = associated;
  if (language === 'yaml' && sources.undetected.match(uri)) association = UNDETECTED;
  if (isProjectFile(uri)) association = PROJECT_FILE;

  const isMeant = associated !== undefined && (syntax !== undefined || associated.isByName);
  return {
    uri,
    languageId,
    settings,
    folderUri: context.folderUri,
    baseUri: /^[\w+.-]+:\//.test(uri) ? uri : (context.rootUri ?? uri),
    syntax,
    template: sources.templates.best(uri)?.entry.language,
    override,
    association,
    isAssociated: override ? syntax !== undefined : isMeant && !association?.locations.includes(NONE),
  };
}
