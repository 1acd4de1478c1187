import { distinct, repeated } from '../../base/lists.js';
import { stringAt } from '../../syntax/members.js';
import type { Document, Source } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { EcosystemRegistry } from '../ecosystem-registry.js';
import type { DocumentInFile, LoadedEcosystem, ResolvedLocation } from '../ecosystem.js';
import type { FileProfile } from '../files/profile.js';
import { isLocationWord, NONE, resolveLocation, resolveReference } from '../locations.js';
import { isProjectFile } from '../project/names.js';
import type { CatalogAnswer } from './catalog.js';
import type { ChoiceNotice, SchemaChoice, SchemaRequest } from './choice.js';
import { detect } from './detect.js';
import { headerOf, modelineOf, spanOfValue } from './modeline.js';

/** What a chooser consults. */
export interface ChooserServices {
  readonly ecosystems: EcosystemRegistry;
  /** Absent where no editor can name schemas. */
  readonly provideSchemas: (() => Promise<readonly string[]>) | undefined;
  catalog(): Promise<CatalogAnswer>;
  /** The one object that stands for all equal choices. */
  intern(choice: SchemaChoice): SchemaChoice;
}

type Choice = SchemaChoice | undefined;

/** Chooses the schemas of one file's documents. It lives until settings or the files that it consulted change. */
export class SchemaChooser {
  /** A choice follows from a document's value and the comments above it, and an edit leaves most of both alone. */
  private byRoot = new WeakMap<ValueNode, { readonly header: string; readonly choice: Choice }>();
  private providedBySource: WeakMap<Source, Promise<readonly string[]>> | undefined;
  private provided: readonly string[] = [];
  private shared: Promise<{ choice: Choice } | undefined> | undefined;

  constructor(
    private readonly profile: FileProfile,
    private readonly services: ChooserServices,
  ) {}

  async choose(source: Source, documents: readonly Document[]): Promise<readonly Choice[]> {
    const { override, syntax } = this.profile;
    const { provideSchemas } = this.services;
    if (!override && provideSchemas) await this.askProvider(source, provideSchemas);
    const shared = syntax === 'jsonl' ? await (this.shared ??= this.chooseForAllLines(source)) : undefined;
    if (shared && (override || !source.text.includes('$schema'))) return repeated(shared.choice, documents.length);
    const { byRoot } = this;
    const choices = new Array<Choice>(documents.length).fill(shared?.choice);
    const pending: Promise<void>[] = [];
    documents.forEach((document, index) => {
      const { root } = document;
      const header = headerOf(source, document);
      if (shared && !header.includes('$schema') && stringAt(root, '$schema') === undefined) return;
      const known = root && byRoot.get(root);
      if (known?.header === header) return void (choices[index] = known.choice);
      const chosen = this.chooseFor(source, document, this.requestFor(source, document)).then((found) => {
        const choice = (choices[index] = this.finish(found));
        if (root) byRoot.set(root, { header, choice });
      });
      pending.push(chosen);
    });
    if (pending.length) await (pending.length === 1 ? pending[0] : Promise.all(pending));
    return choices;
  }

  /** What the document would get without its modeline. */
  async chooseWithoutModeline(source: Source, document: Document): Promise<Choice> {
    const request = this.namedByKey(document) ?? this.namedByProvider() ?? this.profile.association;
    return this.finish(await this.chooseFor(source, document, request));
  }

  /** A provider may go by the file's content, so it is asked about each version. */
  private async askProvider(source: Source, provideSchemas: () => Promise<readonly string[]>): Promise<void> {
    this.providedBySource ??= new WeakMap();
    let asked = this.providedBySource.get(source);
    if (!asked) this.providedBySource.set(source, (asked = provideSchemas()));
    const provided = await asked;
    if (provided.join(' ') === this.provided.join(' ')) return;
    [this.provided, this.shared, this.byRoot] = [provided, undefined, new WeakMap()];
  }

  /** JSON Lines come by the thousand, so they share one choice unless the named schema depends on their content. */
  private async chooseForAllLines(source: Source): Promise<{ choice: Choice } | undefined> {
    const blank = { start: 0, end: 0, rootStart: 0, root: undefined, yamlVersion: source.options.yamlVersion };
    const request = this.profile.override ?? this.namedByProvider() ?? this.profile.association;
    if (request && this.services.ecosystems.claiming(this.subject(source, blank, request)).length) return undefined;
    return { choice: this.finish(await this.chooseFor(source, blank, request)) };
  }

  private requestFor(source: Source, document: Document): SchemaRequest | undefined {
    const { override, association } = this.profile;
    const inFile = () => this.namedByModeline(source, document) ?? this.namedByKey(document);
    return override ?? inFile() ?? this.namedByProvider() ?? association;
  }

  private namedByModeline(source: Source, document: Document): SchemaRequest | undefined {
    const modeline = modelineOf(source, document);
    if (!modeline) return undefined;
    const locations = [resolveReference(modeline.location, this.profile.baseUri)];
    return { locations, origin: 'modeline', reason: 'a comment in the file names it', span: modeline.span };
  }

  private namedByKey(document: Document): SchemaRequest | undefined {
    const location = stringAt(document.root, '$schema')?.trim();
    if (!location) return undefined;
    const locations = [resolveReference(location, this.profile.baseUri)];
    const span = spanOfValue(document, '$schema');
    return { locations, origin: 'schema-key', reason: 'the file\'s "$schema" names it', span };
  }

  private namedByProvider(): SchemaRequest | undefined {
    const locations = this.provided.map((location) => resolveLocation(location, this.profile.baseUri));
    return locations.length ? { locations, origin: 'provider', reason: 'an editor extension chose it' } : undefined;
  }

  private subject(source: Source, document: Document, request: SchemaRequest | undefined): DocumentInFile {
    const { uri, languageId, settings, folderUri } = this.profile;
    return { uri, languageId, settings, folderUri, source, document, locations: request?.locations ?? [] };
  }

  private async chooseFor(source: Source, document: Document, request: SchemaRequest | undefined): Promise<Choice> {
    if (request?.locations.includes(NONE)) return choiceOf(request, []);
    if (!request && this.profile.syntax === 'markdown') return undefined;
    const { ecosystems } = this.services;
    const subject = this.subject(source, document, request);
    const claiming = ecosystems.claiming(subject);
    if (request && !claiming.length) return choiceOf(request, distinct(request.locations));
    const tools = await Promise.all(claiming.map((ecosystem) => ecosystems.load(ecosystem)));
    let choice = request ? await resolveRequest(request, subject, tools) : await detect(subject, tools, this.services);
    // One ecosystem may leave the choice to another, by the same word as a user would.
    if (!request && choice?.uris.some(isLocationWord)) {
      return this.chooseFor(source, document, { ...choice, locations: choice.uris });
    }
    const chosen = choice;
    for (const [index, tool] of tools.entries()) {
      const rules = await tool.rulesFor?.(subject, chosen);
      if (!rules) continue;
      const { name } = claiming[index]!;
      choice ??= { uris: [], origin: 'content', reason: `${name} reads it`, name };
      choice = { ...choice, rules: [...(choice.rules ?? []), rules] };
    }
    return choice;
  }

  /** Adds what is wrong with the project file, which shows its own mistakes in place. */
  private finish(choice: Choice): Choice {
    const { uri, settings } = this.profile;
    const [first, ...others] = settings.sources.projectProblems;
    if (first === undefined || isProjectFile(uri)) return choice && this.services.intern(choice);
    const more = others.length ? ` It has ${others.length} more.` : '';
    const notices: ChoiceNotice[] = [...(choice?.notices ?? []), { code: 'project-file', message: first + more }];
    return this.services.intern({ uris: [], origin: 'project', reason: 'nothing names a schema', ...choice, notices });
  }
}

function choiceOf({ origin, reason, name, span }: SchemaRequest, uris: readonly string[]): SchemaChoice {
  return { uris, origin, reason, name, span };
}

async function resolveRequest(
  request: SchemaRequest,
  subject: DocumentInFile,
  tools: readonly LoadedEcosystem[],
): Promise<SchemaChoice> {
  let choice = choiceOf(request, []);
  for (const location of new Set(request.locations)) {
    let resolved: ResolvedLocation | undefined;
    for (const tool of tools) resolved ??= await tool.resolveLocation?.(location, subject, request.origin);
    choice = { ...choice, ...resolved, uris: [...choice.uris, ...(resolved?.uris ?? [location])] };
  }
  return choice;
}
