// What an ecosystem may add to the keywords `x-declares`, `x-refers-to` and `x-scope`.
import type { Code } from '../base/codes.js';
import type { Document, Source, Span } from '../syntax/source.js';

export interface NameRules {
  /** The URIs of schemas that only say where names stand. Unlike overlays, they are not validated against or completed. */
  readonly schemas?: readonly string[];
  /** A kind that is not listed has the defaults of `NameKind`. */
  readonly kinds?: Readonly<Record<string, NameKind>>;
  /** By the value of `x-string-language`, which holds for all strings at and below its subschema. */
  readonly languages?: Readonly<Record<string, StringLanguage>>;
  /** A language that runs through the whole text of a file and not through its tree, as a template's does. */
  readonly fileLanguage?: StringLanguage;
}

/** Names are equal where their kind, their owner and their text are. */
export interface QualifiedName {
  readonly kind: string;
  /** What it is a part of, such as the job that has this output. The default comes from `x-name-owner`. */
  readonly owner?: string | undefined;
  readonly name: string;
}

/** A name where it is written. Of several at one span, the first is the one that is explained and renamed. */
export interface NameOccurrence extends QualifiedName, Span {
  readonly role: 'declaration' | 'reference';
  /** Overrides the kind's, for this reference. */
  readonly unknown?: Code | false;
  /** Only a declaration in an earlier item of a list around this reference counts. */
  readonly earlierOnly?: boolean;
}

export interface NameKind {
  /** What messages call it. The default is the kind itself. */
  readonly noun?: string;
  readonly ignoreCase?: boolean;
  /** The code for a reference that names nothing, or false for none. The default is `unknown-name`. */
  readonly unknown?: Code | false;
  /** The code for a second declaration in one scope, or false for none. The default is `duplicate-name`. */
  readonly repeated?: Code | false;
  /** Each declaration says that its owner depends on the name, and dependencies may not form a cycle. */
  readonly acyclic?: boolean;
  /** What a rename demands of the new name. `rule` is a whole sentence. */
  readonly spelling?: { readonly pattern: RegExp; readonly rule: string };
  /** Why it cannot be renamed, as a whole sentence: it has uses that the index does not see. */
  readonly noRename?: string;
  /** Its names are paths, which editors show as links. See `pathKind`. */
  readonly isPath?: boolean;
  /** A whole sentence for a reference that names nothing. */
  readonly describeUnknown?: (name: string, owner: string | undefined) => string;
  /** The names that need no declaration, with their descriptions in Markdown. Must give the same object each time. */
  readonly predefined?: (owner: string | undefined) => Readonly<Record<string, string>> | undefined;
  /** Other files that declare and refer to names of this kind as this one does. A rename reaches into them. */
  readonly sharedWith?: (context: NameContext) => Promise<SharedFiles>;
  /** Declarations that the index cannot see by itself. Asked only about what the document does not declare. */
  readonly elsewhere?: (query: NameQuery, context: NameContext) => Promise<OutsideNames>;
}

export interface SharedFiles {
  readonly uris: readonly string[];
  /** There may be more that cannot be read, so that no name is unknown. */
  readonly open?: boolean;
}

export interface NameQuery {
  readonly owner: string | undefined;
  /** What is written so far. */
  readonly name: string;
  /** All names that could stand there are wanted. Otherwise the answer may leave out all but `name`. */
  readonly all: boolean;
}

export interface OutsideNames {
  readonly declarations: readonly OutsideDeclaration[];
  /** There may be more, so that no name is unknown. */
  readonly open?: boolean;
}

export interface OutsideDeclaration {
  readonly name: string;
  readonly uri: string;
  /** Where in the file. Hovers show the entry there with the comment above it. Absent for a file as a whole. */
  readonly at?: Span & { readonly source: Source };
}

/** The document whose names are asked about, and the way to its neighbours. */
export interface NameContext {
  readonly uri: string;
  readonly source: Source;
  readonly document: Document;
  readonly files: RelatedFiles;
}

/** Other files, as the editor has them. When one that was asked about changes, the open files are checked again. */
export interface RelatedFiles {
  /** Undefined where there is no such file or it cannot be read. The same object until the file changes. */
  source(uri: string): Promise<Source | undefined>;
  exists(uri: string): Promise<boolean>;
  /** The URIs of the files below a folder that match a glob, less those that Git ignores. */
  find(folderUri: string, globs: readonly string[]): Promise<string[]>;
}

/** A language inside strings. All offsets count from the start of the string's value. */
export interface StringLanguage {
  /** Undefined for a string with nothing of the language in it. The answer may depend on the text alone. */
  read(text: string): StringContent | undefined;
  /** The names that may be written at an offset of a text that need not be finished. */
  expectedAt?(text: string, offset: number): readonly ExpectedName[];
}

export interface StringContent {
  readonly occurrences?: readonly NameOccurrence[];
  readonly problems?: readonly StringProblem[];
  /** Its value is known only later. It is then no name itself, and opens the scopes that it might declare names in. */
  readonly isOpaque?: boolean;
}

export interface StringProblem extends Span {
  readonly code: Code;
  readonly message: string;
  /** The text that a quick fix puts in the span. */
  readonly replacement?: string;
}

/** The span is the part that a completion replaces. */
export type ExpectedName = Pick<NameOccurrence, 'kind' | 'owner' | 'earlierOnly' | 'start' | 'end'>;

const DEFAULT_KIND: NameKind = {};

export const kindOf = ({ kinds }: NameRules, kind: string): NameKind =>
  kinds && Object.hasOwn(kinds, kind) ? kinds[kind]! : DEFAULT_KIND;

export const nounOf = (rules: NameRules, kind: string): string => kindOf(rules, kind).noun ?? kind;

export const unknownCode = (rules: NameRules, { kind, unknown }: NameOccurrence): Code | false =>
  unknown ?? kindOf(rules, kind).unknown ?? 'unknown-name';

/** The same string for names that are equal. */
export function idOf(rules: NameRules, { kind, owner = '', name }: QualifiedName): string {
  const rest = `${owner}\0${name}`;
  return `${kind}\0${kindOf(rules, kind).ignoreCase ? rest.toLowerCase() : rest}`;
}

/** The description of a name that needs no declaration. */
export function predefinedAs(rules: NameRules, { kind, owner, name }: QualifiedName): string | undefined {
  const facts = kindOf(rules, kind);
  const names = facts.predefined?.(owner);
  if (!names) return undefined;
  if (Object.hasOwn(names, name)) return names[name];
  const lower = name.toLowerCase();
  return facts.ignoreCase ? Object.entries(names).find(([each]) => each.toLowerCase() === lower)?.[1] : undefined;
}
