import type { TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import type * as lsp from 'vscode-languageserver-types';
import type { BundleOptions } from '../features/bundle/bundle.js';
import type { TypesOptions } from '../features/types/types.js';
import type { DiffOptions, SchemaDiff } from '../features/diff/diff.js';
import type { DocsOptions } from '../features/docs/docs.js';
import type { SchemaTestResults } from '../features/schema-tests/results.js';
import type { GeneratedText } from '../features/generated.js';
import type { ClientFeatures, FileContext } from '../features/context.js';
import { diagnose, syntaxReports } from '../features/diagnostics/diagnose.js';
import { withRuleLocations } from '../features/diagnostics/rule-locations.js';
import type { InferOptions, SampleFile } from '../features/infer/samples.js';
import { loadNameFeatures, nameFeaturesAt } from '../features/names/load.js';
import type { FixResult } from '../features/fixes/fix-all.js';
import { schemaStatus, type SchemaStatus } from '../features/status.js';
import type { Limited } from '../features/structure/index.js';
import { createContext, type SharedContext } from './file-context.js';
import { OpenFile } from './open-file.js';
import type { SavedSchemas } from './saved-schemas.js';
import { TimeSlicer, type Cancellation } from './time-slicer.js';
import { Cancelled } from '../base/errors.js';
import { distinct } from '../base/lists.js';
import { canonicalUri } from '../base/uri.js';
import { ECOSYSTEMS } from '../ecosystems/index.js';
import type { Ecosystem } from '../workspace/ecosystem.js';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace.js';
import type { Span } from '../syntax/source.js';

export interface ServiceOptions extends WorkspaceOptions {
  readonly client?: Partial<ClientFeatures>;
  /** Called when the answers about open files may have changed without an edit to them. */
  readonly onInvalidate?: () => void;
  /** More ecosystems, which outrank the built-in ones. */
  readonly ecosystems?: readonly Ecosystem[];
}

export interface DiagnosticOptions {
  readonly token?: Cancellation;
  /** Leaves out the schema's findings, so that the answer never waits for a download. */
  readonly syntaxOnly?: boolean;
  /** Adds the place of each broken rule in its schema as related information. On by default. */
  readonly ruleLocations?: boolean;
}

export interface FixOptions {
  readonly unsafe?: boolean;
  readonly languageId?: string;
}

export interface CheckResult {
  readonly diagnostics: lsp.Diagnostic[];
  /** Of all the schemas that apply to any of its documents. */
  readonly schemaUris: string[];
}

const PLAIN_CLIENT: ClientFeatures = {
  snippets: false,
  insertAsIs: false,
  completionMarkdown: false,
  hoverMarkdown: false,
  createFiles: false,
};

/** A file with none of these is no schema worth comparing, and costs nothing when it is saved. */
const SCHEMA_WORDS = /json-schema\.org\/|properties|\$defs/;

const NOTHING: Limited<never> = { items: [], truncated: false };

const structure = () => import('../features/structure/index.js');
const formatting = () => import('../features/formatting/index.js');
const navigation = () => import('../features/navigation/index.js');

type Navigation = Pick<
  Awaited<ReturnType<typeof loadNameFeatures>>,
  'definition' | 'references' | 'highlights' | 'prepareRename' | 'rename'
>;

const spanOf = (file: FileContext, range: lsp.Range): Span => ({
  start: file.offsetAt(range.start),
  end: file.offsetAt(range.end),
});

/** Documents in, answers out. A request about a file that is not open gets an empty answer. */
export class LanguageService {
  readonly workspace: Workspace;
  private readonly files = new Map<string, OpenFile>();
  private readonly shared: SharedContext;
  private savedSchemas: SavedSchemas | undefined;

  constructor(private readonly options: ServiceOptions) {
    const openFiles = { textOf: (uri: string) => this.textOf(uri), invalidate: () => options.onInvalidate?.() };
    this.workspace = new Workspace(options, openFiles, [...(options.ecosystems ?? []), ...ECOSYSTEMS]);
    this.shared = {
      host: options.host,
      workspace: this.workspace,
      client: { ...PLAIN_CLIENT, ...options.client },
      otherFile: (uri) => this.otherFile(uri),
      openUris: () => this.openUris(),
    };
  }

  /** With an empty `languageId` the file's name tells its language. */
  open(uri: string, text: string, languageId = '', version = 0): void {
    this.fileAt(uri)?.close();
    this.files.set(canonicalUri(uri), new OpenFile(uri, languageId, text, version));
    this.workspace.fileChanged(canonicalUri(uri));
  }

  change(uri: string, changes: readonly TextDocumentContentChangeEvent[], version?: number): void {
    const file = this.fileAt(uri);
    if (!file) return;
    file.change(changes, version ?? file.version + 1);
    this.workspace.fileChanged(canonicalUri(uri));
  }

  close(uri: string): void {
    this.savedSchemas?.forget(canonicalUri(uri));
    this.fileAt(uri)?.close();
    if (this.files.delete(canonicalUri(uri))) this.workspace.fileChanged(canonicalUri(uri));
  }

  openUris(): string[] {
    return [...this.files.values()].map((file) => file.uri);
  }

  textOf(uri: string): string | undefined {
    return this.fileAt(uri)?.text;
  }

  versionOf(uri: string): number | undefined {
    return this.fileAt(uri)?.version;
  }

  /** Rejects with `Cancelled` rather than answer for a version that an edit has replaced. */
  async diagnostics(uri: string, options: DiagnosticOptions = {}): Promise<lsp.Diagnostic[]> {
    const open = this.fileAt(uri);
    if (!open) return [];
    const slicer = this.slicerWhileCurrent(open, options.token);
    const file = await createContext(open, this.shared, slicer);
    if (!file) return [];
    const reports = options.syntaxOnly
      ? syntaxReports(file)
      : await diagnose(file, this.savedSchemas?.problemsOf(file));
    const diagnostics =
      options.ruleLocations === false ? reports.map((each) => each.diagnostic) : await withRuleLocations(file, reports);
    slicer.check();
    return diagnostics;
  }

  /** Checks a text that need not be open. Where the file is open, its open version is left alone. */
  async check(uri: string, text: string, languageId = ''): Promise<CheckResult> {
    const file = await this.contextOfText(uri, text, languageId);
    if (!file) return { diagnostics: [], schemaUris: [] };
    const diagnostics = (await diagnose(file)).map((each) => each.diagnostic);
    const uris = new Set<string>();
    for (const documentSchema of distinct(await file.schemasOfDocuments(file.source.documents))) {
      for (const each of documentSchema?.choice.uris ?? []) uris.add(each);
    }
    return { diagnostics, schemaUris: [...uris] };
  }

  /** A text with every mistake that has one certain cure repaired; with `unsafe`, by best guesses too. Nothing is written. */
  async fix(uri: string, text: string, { unsafe = false, languageId = '' }: FixOptions = {}): Promise<FixResult> {
    const withText = (each: string) => this.contextOfText(uri, each, languageId);
    const [file, { fixAll }] = await Promise.all([withText(text), import('../features/fixes/fix-all.js')]);
    return file ? fixAll(file, { unsafe, withText }) : { text, edits: [], count: 0 };
  }

  /** Which schema each document has, and why. Documents with none are left out. With `text`, it need not be open. */
  async schemas(uri: string, text?: string): Promise<SchemaStatus[]> {
    if (text === undefined) return this.answer(uri, [], schemaStatus);
    const file = await this.contextOfText(uri, text);
    return file ? schemaStatus(file) : [];
  }

  complete(uri: string, position: lsp.Position, token?: Cancellation): Promise<lsp.CompletionList> {
    const none = { isIncomplete: false, items: [] };
    const work = async (file: FileContext) => {
      const { complete } = await import('../features/completion/complete.js');
      if (!file.settings.completion) return none;
      const offset = file.offsetAt(position);
      const list = await complete(file, offset);
      return (await nameFeaturesAt(file, offset))?.withNameCompletions(file, offset, list) ?? list;
    };
    return this.answer<lsp.CompletionList>(uri, none, work, token);
  }

  hover(uri: string, position: lsp.Position, token?: Cancellation): Promise<lsp.Hover | undefined> {
    const work = async (file: FileContext) => {
      const { hover } = await import('../features/hover/hover.js');
      if (!file.settings.hover) return undefined;
      const offset = file.offsetAt(position);
      const found = await hover(file, offset);
      return (await nameFeaturesAt(file, offset))?.withNameHover(file, offset, found) ?? found;
    };
    return this.answer(uri, undefined, work, token);
  }

  codeActions(
    uri: string,
    range: lsp.Range,
    only?: readonly string[],
    token?: Cancellation,
  ): Promise<lsp.CodeAction[]> {
    const work = async (file: FileContext) => {
      const { codeActions } = await import('../features/fixes/actions.js');
      const span = spanOf(file, range);
      const touching = (await diagnose(file)).filter(
        ({ problem }) => problem.start <= span.end && span.start <= problem.end,
      );
      return codeActions(file, span, touching, only, (text) => this.contextOfText(uri, text, file.languageId));
    };
    return this.answer(uri, [], work, token);
  }

  outline(uri: string): Promise<Limited<lsp.DocumentSymbol>> {
    return this.answer(uri, NOTHING, async (file) => (await structure()).outline(file));
  }

  foldingRanges(uri: string, limit?: number): Promise<Limited<lsp.FoldingRange>> {
    return this.answer(uri, NOTHING, async (file) => (await structure()).foldingRanges(file, limit));
  }

  selectionRanges(uri: string, positions: readonly lsp.Position[]): Promise<lsp.SelectionRange[]> {
    return this.answer(uri, [], async (file) => {
      const { selectionRange } = await structure();
      return positions.map((position) => selectionRange(file, file.offsetAt(position)));
    });
  }

  links(uri: string): Promise<lsp.DocumentLink[]> {
    return this.answer(uri, [], async (file) => {
      const found = await (await structure()).links(file);
      if (!this.workspace.isClaimedByPath(file)) return found;
      const choices = await this.workspace.choicesFor(file, file.source.documents);
      const hasPaths = distinct(choices).some((choice) => choice?.rules?.some((rules) => rules.names));
      return hasPaths ? [...found, ...(await (await loadNameFeatures()).links(file))] : found;
    });
  }

  colors(uri: string, token?: Cancellation): Promise<lsp.ColorInformation[]> {
    return this.answer(uri, [], async (file) => (await structure()).colors(file), token);
  }

  colorPresentations(uri: string, color: lsp.Color, range: lsp.Range): Promise<lsp.ColorPresentation[]> {
    return this.answer(uri, [], async (file) => (await structure()).colorPresentations(file, color, range));
  }

  codeLenses(uri: string): Promise<lsp.CodeLens[]> {
    return this.answer(uri, [], async (file) => (file.settings.codeLens ? (await structure()).codeLenses(file) : []));
  }

  sortKeys(uri: string): Promise<lsp.TextEdit[]> {
    return this.answer(uri, [], async (file) => (await structure()).sortKeys(file));
  }

  /** Rejects with `Cancelled` rather than give edits for a version that an edit has replaced. */
  async format(
    uri: string,
    options: lsp.FormattingOptions,
    range?: lsp.Range,
    token?: Cancellation,
  ): Promise<lsp.TextEdit[]> {
    const open = this.fileAt(uri);
    if (!open) return [];
    const slicer = this.slicerWhileCurrent(open, token);
    const file = await createContext(open, this.shared, slicer);
    if (!file?.settings.format.enable) return [];
    const pause = () => slicer.pauseIfDue().then(() => slicer.check());
    const edits = await (await formatting()).format(file, options, range && spanOf(file, range), pause);
    slicer.check();
    return edits;
  }

  formatOnType(
    uri: string,
    position: lsp.Position,
    typed: string,
    options: lsp.FormattingOptions,
  ): Promise<lsp.TextEdit[]> {
    return this.answer(uri, [], async (file) =>
      file.settings.format.enable
        ? (await formatting()).formatOnType(file, file.offsetAt(position), typed, options)
        : [],
    );
  }

  async definition(uri: string, position: lsp.Position): Promise<lsp.LocationLink[]> {
    return (await this.navigate(uri, position, (to, file, offset) => to.definition(file, offset))) ?? [];
  }

  async references(uri: string, position: lsp.Position, includeDeclaration = true): Promise<lsp.Location[]> {
    return (
      (await this.navigate(uri, position, (to, file, offset) => to.references(file, offset, includeDeclaration))) ?? []
    );
  }

  async highlights(uri: string, position: lsp.Position): Promise<lsp.DocumentHighlight[]> {
    return (await this.navigate(uri, position, (to, file, offset) => to.highlights(file, offset))) ?? [];
  }

  prepareRename(uri: string, position: lsp.Position): Promise<{ range: lsp.Range; placeholder: string } | undefined> {
    return this.navigate(uri, position, (to, file, offset) => to.prepareRename(file, offset));
  }

  /** Rejects with `Refusal` where the name cannot be used. */
  rename(uri: string, position: lsp.Position, name: string): Promise<lsp.WorkspaceEdit | undefined> {
    return this.navigate(uri, position, (to, file, offset) => to.rename(file, offset, name));
  }

  /** One self-contained schema. This and the other methods that take a schema's location reject with `Refusal`. */
  async bundle(location: string, options?: BundleOptions): Promise<GeneratedText> {
    return (await import('../features/bundle/bundle.js')).bundleSchema(this.shared, location, options);
  }

  /** The text of a schema that accepts all the samples. Rejects with `Refusal` where one does not parse. */
  async infer(samples: readonly SampleFile[], options?: InferOptions): Promise<string> {
    return (await import('../features/infer/samples.js')).inferFromFiles(this.workspace, samples, options);
  }

  /** Runs the cases in the text of a file of tests, which need not be open. */
  async test(uri: string, text: string): Promise<SchemaTestResults> {
    const file = await this.contextOfText(uri, text);
    if (!file) return { isTestFile: false, cases: [], errors: [] };
    return (await import('../features/schema-tests/results.js')).testResults(file);
  }

  /** A reference for the people who write the files that a schema describes. */
  async docs(location: string, options?: DocsOptions): Promise<GeneratedText> {
    return (await import('../features/docs/docs.js')).schemaDocs(this.shared, location, options);
  }

  /** TypeScript types for the values that a schema accepts. */
  async types(location: string, options?: TypesOptions): Promise<GeneratedText> {
    return (await import('../features/types/types.js')).schemaTypes(this.shared, location, options);
  }

  /** Whether every document that the old schema accepts is still valid under the new one, and what changed. */
  async diff(oldLocation: string, newLocation: string, options?: DiffOptions): Promise<SchemaDiff> {
    const { diffSchemas } = await import('../features/diff/diff.js');
    return diffSchemas({ ...this.shared, location: oldLocation }, { ...this.shared, location: newLocation }, options);
  }

  /** `diff` of a local schema, and the files that it refers to, against a Git revision such as `HEAD`. */
  async diffSince(revision: string, location: string, options?: DiffOptions): Promise<SchemaDiff> {
    return (await import('./revisions.js')).diffSince(this.options, this.shared, revision, location, options);
  }

  /**
   * Call it when a file has been opened or saved. If it is a schema that breaks its committed version, `onInvalidate` is
   * called, and its diagnostics show the breaks until it is edited.
   */
  async compareWithCommit(uri: string): Promise<void> {
    const open = this.fileAt(uri);
    if (!open || !this.shared.host.gitRevision || !SCHEMA_WORDS.test(open.text)) return;
    const slicer = this.slicerWhileCurrent(open, undefined);
    try {
      const file = await createContext(open, this.shared, slicer);
      if (!file?.settings.reportBreakingChanges || !file.settings.validate) return;
      const { SavedSchemas } = await import('./saved-schemas.js');
      this.savedSchemas ??= new SavedSchemas(this.options, (each) => this.compareWithCommit(each));
      await this.savedSchemas.compare(file, slicer);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    }
  }

  dispose(): void {
    this.savedSchemas?.dispose();
    this.workspace.dispose();
  }

  private fileAt(uri: string): OpenFile | undefined {
    return this.files.get(canonicalUri(uri));
  }

  private slicerWhileCurrent(open: OpenFile, token: Cancellation | undefined): TimeSlicer {
    const snapshot = open.snapshot();
    return new TimeSlicer(this.shared.host, token, () => !snapshot.isCurrent());
  }

  private async answer<T>(
    uri: string,
    empty: T,
    work: (file: FileContext) => Promise<T>,
    token?: Cancellation,
  ): Promise<T> {
    const open = this.fileAt(uri);
    const file = open && (await createContext(open, this.shared, new TimeSlicer(this.shared.host, token)));
    return file ? work(file) : empty;
  }

  /** Asks the index of names, and then the navigation of anchors and references. */
  private navigate<T>(
    uri: string,
    position: lsp.Position,
    ask: (to: Navigation, file: FileContext, offset: number) => Promise<T | undefined>,
  ): Promise<T | undefined> {
    return this.answer(uri, undefined, async (file) => {
      const offset = file.offsetAt(position);
      const names = await nameFeaturesAt(file, offset);
      return (names && (await ask(names, file, offset))) ?? ask(await navigation(), file, offset);
    });
  }

  private async otherFile(uri: string): Promise<FileContext | undefined> {
    const open = this.fileAt(uri);
    if (open) return createContext(open, this.shared, new TimeSlicer(this.shared.host));
    const text = uri.startsWith('file:') ? await this.shared.host.readFile(uri).catch(() => undefined) : undefined;
    return text === undefined ? undefined : this.contextOfText(uri, text);
  }

  private contextOfText(uri: string, text: string, languageId = ''): Promise<FileContext | undefined> {
    return createContext(new OpenFile(uri, languageId, text, 0), this.shared, new TimeSlicer(this.shared.host), false);
  }
}
