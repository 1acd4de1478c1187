import type { Kubernetes } from '../../ecosystems/kubernetes/kubernetes.js';
import { isKubernetesLocation } from '../../ecosystems/kubernetes/recognise.js';
import { stringAt } from '../../syntax/members.js';
import type { Document, Source } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { CatalogAnswer } from './catalog.js';
import type { ChoiceNotice, SchemaChoice } from './choice.js';
import { detect } from './detect.js';
import { NONE, resolveLocation, resolveReference } from '../locations.js';
import { headerOf, marksOf, modelineOf, spanOfValue } from './modeline.js';
import type { FileProfile } from '../files/profile.js';
import { isProjectFile } from '../project/names.js';
import type { SchemaRequest } from './associated.js';

/** What a chooser may consult. The catalogs and Kubernetes load on first use. */
export interface Authorities {
  provideSchemas(): Promise<readonly string[]>;
  catalog(): Promise<CatalogAnswer>;
  kubernetes(): Promise<Kubernetes>;
  /** The one object that stands for all equal choices. */
  intern(choice: SchemaChoice): SchemaChoice;
}

/** One document that needs a schema. */
export interface Question {
  readonly profile: FileProfile;
  readonly source: Source;
  readonly document: Document;
}

type Answer = SchemaChoice | undefined;

/** Chooses the schemas of one file's documents. It lives until settings or the files that it consulted change. */
export class SchemaChooser {
  /** A choice follows from a document's value and the comments above it, and an edit leaves most of both alone. */
  private byRoot = new WeakMap<ValueNode, { readonly header: string; readonly choice: Answer }>();
  private readonly providedBySource = new WeakMap<Source, Promise<readonly string[]>>();
  private provided: readonly string[] = [];
  private common: Promise<{ choice: Answer } | undefined> | undefined;

  constructor(
    private readonly profile: FileProfile,
    private readonly authorities: Authorities,
  ) {}

  async choose(source: Source, documents: readonly Document[]): Promise<Answer[]> {
    const { profile } = this;
    if (!profile.override) await this.askProvider(source);
    const common = await (this.common ??= this.decideForAll(source));
    const { byRoot } = this;
    const answers = new Array<Answer>(documents.length).fill(common?.choice);
    if (common && profile.override) return answers;
    const pending: Promise<void>[] = [];
    documents.forEach((document, index) => {
      const { root } = document;
      const header = headerOf(source, document);
      if (common && !header.includes('$schema') && stringAt(root, '$schema') === undefined) return;
      const known = root && byRoot.get(root);
      if (known?.header === header) return void (answers[index] = known.choice);
      const decided = this.decide({ profile, source, document }).then((found) => {
        const choice = (answers[index] = this.finished(found));
        if (root) byRoot.set(root, { header, choice });
      });
      pending.push(decided);
    });
    await Promise.all(pending);
    return answers;
  }

  /** A provider may go by the file's content, so it is asked about each version. */
  private async askProvider(source: Source): Promise<void> {
    let asked = this.providedBySource.get(source);
    if (!asked) this.providedBySource.set(source, (asked = this.authorities.provideSchemas()));
    const provided = await asked;
    if (provided.join(' ') === this.provided.join(' ')) return;
    [this.provided, this.common, this.byRoot] = [provided, undefined, new WeakMap()];
  }

  /** The choice of every document that names no schema itself, where their content has no say in it. */
  private async decideForAll(source: Source): Promise<{ choice: Answer } | undefined> {
    const { profile } = this;
    const wish = profile.override ?? this.namedByProvider() ?? profile.association;
    if (wish ? wish.locations.some((each) => isKubernetesLocation(each)) : profile.syntax !== 'jsonl') return undefined;
    const document = { start: 0, end: 0, rootStart: 0, root: undefined, yamlVersion: source.options.yamlVersion };
    return { choice: this.finished(await this.decide({ profile, source, document })) };
  }

  private decide(question: Question): Promise<Answer> {
    const { override, association } = this.profile;
    const wish = override ?? this.namedInFile(question) ?? this.namedByProvider() ?? association;
    return wish ? this.grant(wish, question) : detect(question, this.authorities);
  }

  private namedInFile({ source, document }: Question): SchemaRequest | undefined {
    const modeline = modelineOf(source, document);
    const location = modeline?.location ?? marksOf(document.root).$schema?.trim();
    if (!location) return undefined;
    const locations = [resolveReference(location, this.profile.baseUri)];
    if (modeline)
      return { locations, origin: 'modeline', reason: 'a comment in the file names it', span: modeline.span };
    const span = spanOfValue(document, '$schema');
    return { locations, origin: 'schema-key', reason: 'the file\'s "$schema" names it', span };
  }

  private namedByProvider(): SchemaRequest | undefined {
    const locations = this.provided.map((location) => resolveLocation(location, this.profile.baseUri));
    return locations.length ? { locations, origin: 'provider', reason: 'an editor extension chose it' } : undefined;
  }

  private async grant({ locations, origin, reason, name, span }: SchemaRequest, question: Question): Promise<SchemaChoice> {
    const isNone = locations.includes(NONE);
    if (isNone || !locations.some((location) => isKubernetesLocation(location, question.document))) {
      return { uris: isNone ? [] : [...new Set(locations)], origin, reason, name, span };
    }
    let choice: SchemaChoice = { uris: [], origin, reason, name, span };
    for (const location of new Set(locations)) {
      const isSpecial = isKubernetesLocation(location, question.document);
      const kubernetes = isSpecial ? await this.authorities.kubernetes() : undefined;
      const narrowed = await kubernetes?.narrow(location, question, origin !== 'neighbour');
      choice = { ...choice, ...narrowed, uris: [...choice.uris, ...(narrowed?.uris ?? [location])] };
    }
    return choice;
  }

  private finished(choice: Answer): Answer {
    const { uri, settings } = this.profile;
    const [first, ...others] = settings.sources.projectProblems;
    // The project file itself shows each mistake in place.
    if (first === undefined || isProjectFile(uri)) return choice && this.authorities.intern(choice);
    const more = others.length ? ` It has ${others.length} more.` : '';
    const notices: ChoiceNotice[] = [...(choice?.notices ?? []), { code: 'project-file', message: first + more }];
    return this.authorities.intern({
      uris: [],
      origin: 'project',
      reason: 'nothing names a schema',
      ...choice,
      notices,
    });
  }
}
