// How the knowledge of one tool plugs into the core. CONTRIBUTING.md shows how to add one.
import type { Location } from 'vscode-languageserver-types';
import type { Host } from '../base/host.js';
import type { Dialect } from '../schema/dialect.js';
import type { SchemaRegistry } from '../schema/references/registry.js';
import type { SchemaFile } from '../schema/references/schema-file.js';
import type { Path } from '../syntax/place.js';
import type { Document, Source } from '../syntax/source.js';
import type { Value } from '../syntax/value.js';
import type { Catalogs } from './choice/catalog.js';
import type { Origin, SchemaChoice } from './choice/choice.js';
import type { FileIdentity, Syntax } from './files/file-types.js';
import type { LocalFiles } from './files/local-files.js';
import type { Reading } from './files/reading.js';
import type { SchemaSources } from './loading/schema-sources.js';
import type { ReferenceConventions } from './reference-conventions.js';
import type { Settings } from './settings/settings.js';
import type { ToolRules } from './tool-rules.js';

type Awaitable<T> = T | Promise<T>;

/** One tool. All but `load` is part of every start and runs for every file, so it must be small and cheap. */
export interface Ecosystem {
  /** The tool's name, for people. */
  readonly name: string;
  /**
   * How the tool reads the text of this file, if it is the tool's. Asked after each edit.
   * @param earlier what the user's settings and earlier ecosystems have said, which wins
   */
  reading?(file: UnparsedFile, earlier: Reading): Awaitable<Reading | undefined>;
  /** Whether the document may be the tool's. If so, `load` is called, and what it gives may look closer. */
  claims?(subject: DocumentInFile): boolean;
  /** Called once for a workspace. */
  load?(services: EcosystemServices): Awaitable<LoadedEcosystem>;
  /** The YAML tags that completion offers in the documents that it claims. */
  readonly tags?: readonly string[];
  /** Schemas of the keys that completion offers in an empty document, because they make it the tool's. */
  readonly firstKeys?: Readonly<Record<string, object>>;
  /** The schemas that it ships, such as overlays, by URI (`schemawise://bundled/NAME.json`). */
  readonly schemas?: Readonly<Record<string, () => Promise<unknown>>>;
  /** The dialect of the schemas in a file of the tool's own format. */
  dialectOf?(schemaFile: Value): Dialect | undefined;
  /** The paths at which such a file keeps maps of schemas. */
  readonly schemaMaps?: readonly (readonly string[])[];
  /** How such a file refers to its parts. Called when navigation or the completion of a `$ref` is first used. */
  referenceConventions?(): Promise<ReferenceConventions>;
  /** Whether a file that is named as a schema may instead define some in the tool's format. If so, `load` is called. */
  definesSchemas?(text: string): boolean;
}

/** The part of an ecosystem that loads on first use. The first three methods see only the documents that it claims. */
export interface LoadedEcosystem {
  /**
   * The schema of a document that nobody has named one for.
   * @param next gives the choice of the later ecosystems, and after them of the catalogs
   */
  detect?(subject: DocumentInFile, next: () => Promise<SchemaChoice | undefined>): Awaitable<SchemaChoice | undefined>;
  /** The schemas that a named location stands for in this document. Undefined for an ordinary schema. */
  resolveLocation?(location: string, subject: DocumentInFile, origin: Origin): Awaitable<ResolvedLocation | undefined>;
  /** What holds beside the chosen schema. Equal rules must be the same object, since caches are keyed on it. */
  rulesFor?(subject: DocumentInFile, choice: SchemaChoice | undefined): Awaitable<ToolRules | undefined>;
  /** The schemas that such a file defines, for the commands that take a schema with no document. */
  schemasIn?(file: SchemaFile): Awaitable<readonly DefinedSchema[]>;
  /** Where a part of a schema is written, if the ecosystem made that schema out of a local file. */
  writtenAt?(schemaUri: string, path: Path): Promise<Location | undefined>;
  /** An open file has a new tree. */
  fileParsed?(uri: string, source: Source): void;
  /** A file was edited, opened, closed or changed on disk. Called per keystroke. */
  fileChanged?(uri: string): void;
  /** All schemas are about to be chosen again, so what was cached for earlier choices can go. */
  choicesInvalidated?(): void;
}

export type ResolvedLocation = Pick<SchemaChoice, 'uris' | 'name' | 'notices'>;

/** One of the schemas that a file in a tool's own format defines. */
export interface DefinedSchema {
  /** Where the registry finds it. */
  readonly uri: string;
  /** Unique in the file, such as `Widget.v1`. It, or one of its parts, chooses the schema as a `#fragment`. */
  readonly name: string;
  /** Where it is written in its document. */
  readonly path: Path;
  /** It is preferred where a fragment, or the lack of one, leaves a choice. */
  readonly isDefault: boolean;
}

export interface EcosystemServices {
  readonly host: Host;
  readonly registry: SchemaRegistry;
  readonly sources: SchemaSources;
  readonly catalogs: Catalogs;
  readonly files: LocalFiles;
  /** Has all schemas chosen, and the open files checked, again. */
  readonly invalidateSchemaChoices: () => void;
}

export interface UnparsedFile extends FileIdentity {
  /** What its name, its language id or its first characters say. */
  readonly syntax: Syntax;
  /** The start of its text. */
  readonly head: string;
  readonly settings: Settings;
  readonly files: LocalFiles;
}

/** One document, as an ecosystem is asked about it. The answers are kept until the document is edited. */
export interface DocumentInFile extends FileIdentity {
  readonly settings: Settings;
  /** The workspace folder that holds the file. */
  readonly folderUri: string | undefined;
  readonly source: Source;
  readonly document: Document;
  /** The schemas that the user has named for it, if any. */
  readonly locations: readonly string[];
}
