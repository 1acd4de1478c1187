import type { Position, Range } from 'vscode-languageserver-types';
import type { Host } from '../base/host.js';
import type { Run } from '../schema/evaluate/run.js';
import type { Schema } from '../schema/schema.js';
import type { SchemaChoice } from '../workspace/choice/choice.js';
import type { FileKind, ParsedFile, Workspace } from '../workspace/workspace.js';
import type { Document, Span } from '../syntax/source.js';

/** What the editor can show and do. */
export interface ClientFeatures {
  readonly snippets: boolean;
  /** It honours `insertTextMode: asIs`. Others may or may not indent an item's later lines by themselves. */
  readonly insertAsIs: boolean;
  readonly completionMarkdown: boolean;
  readonly hoverMarkdown: boolean;
  /** It can create files in a workspace edit. */
  readonly createFiles: boolean;
}

/** The schema of one document. */
export interface DocumentSchema {
  readonly choice: SchemaChoice;
  /** Absent where the choice is "none" or nothing would load. Several schemas are joined by `allOf`. */
  readonly chosen: Schema | undefined;
  /** What the document has to fit: `chosen`, and the overlays of the tools that read it. */
  readonly schema: Schema | undefined;
  /** The chosen schemas that would not load, each as a whole sentence with its cause. */
  readonly failures: readonly string[];
}

/** One version of one file, and all that a feature may ask about it. It never changes. */
export interface FileContext extends ParsedFile {
  readonly kind: FileKind;
  readonly client: ClientFeatures;
  readonly workspace: Workspace;
  readonly host: Host;
  positionAt(offset: number): Position;
  offsetAt(position: Position): number;
  rangeOf(span: Span): Range;
  /** The schemas of some of this file's documents, loaded. */
  schemasOfDocuments(documents: readonly Document[]): Promise<readonly (DocumentSchema | undefined)[]>;
  schemaOfDocument(document: Document): Promise<DocumentSchema | undefined>;
  /**
   * Runs work that uses the evaluator. It is started again after each referenced schema that it needed has loaded and
   * after each pause, so it must have no other effect than its result.
   */
  evaluate<T>(work: (run: Run) => T): Promise<T>;
  /** Another file, open or on disk. */
  otherFile(uri: string): Promise<FileContext | undefined>;
  /** The URIs of all open files. */
  openUris(): string[];
}
