// Finds the declarations of a name in a document, in the files that share its names, and wherever its kind says.
import type { Run } from '../schema/evaluate/run.js';
import { DocumentNames, isInEarlierItem, type NameStep, type PlacedName } from './document-names.js';
import { idOf, kindOf, type NameContext, type OutsideDeclaration, type QualifiedName } from './rules.js';

export interface NamesInFile {
  readonly uri: string;
  readonly names: DocumentNames;
}

interface SharingDocuments {
  readonly documents: readonly NamesInFile[];
  readonly open: boolean;
}

/** Where a name is wanted. */
export interface NameSite extends QualifiedName {
  readonly path: readonly NameStep[];
  readonly earlierOnly?: boolean | undefined;
}

export const isDeclaration = ({ occurrence }: PlacedName): boolean => occurrence.role === 'declaration';

export const declarationOf = (
  { uri, names }: NamesInFile,
  { occurrence, start, end }: PlacedName,
): OutsideDeclaration => ({
  name: occurrence.name,
  uri,
  at: { source: names.source, start, end },
});

/** Lives for one request. */
export class NameLookup implements NamesInFile {
  private readonly sharing = new Map<string, Promise<SharingDocuments>>();

  constructor(
    readonly names: DocumentNames,
    private readonly context: NameContext,
    private readonly evaluate: <T>(work: (run: Run) => T) => Promise<T>,
  ) {}

  get uri(): string {
    return this.context.uri;
  }

  /** The other documents whose names of this kind are in one scope with this document's. */
  sharingDocuments(kind: string): Promise<SharingDocuments> {
    let found = this.sharing.get(kind);
    if (!found) this.sharing.set(kind, (found = this.readSharing(kind)));
    return found;
  }

  /** Whether a name that the document lacks is declared outside it, or may be. */
  async mayBeOutside(wanted: QualifiedName): Promise<boolean> {
    const { rules } = this.names;
    const { sharedWith, elsewhere } = kindOf(rules, wanted.kind);
    if (!sharedWith && !elsewhere) return false;
    const id = idOf(rules, wanted);
    const { documents, open } = await this.sharingDocuments(wanted.kind);
    if (open || documents.some(({ names: { scope } }) => scope.declared.has(id) || scope.isOpen(wanted.kind)))
      return true;
    const outside = await elsewhere?.({ owner: wanted.owner, name: wanted.name, all: false }, this.context);
    return (
      !!outside && (!!outside.open || outside.declarations.some(({ name }) => idOf(rules, { ...wanted, name }) === id))
    );
  }

  /** Those of the innermost scope that has any, or else those outside the document. */
  async declarationsOf(name: PlacedName): Promise<OutsideDeclaration[]> {
    const { rules, all } = this.names;
    const own = all.filter((each) => each.id === name.id && each.scope === name.scope && isDeclaration(each));
    if (own.length) return own.map((each) => declarationOf(this, each));
    const { occurrence } = name;
    const outside = await this.outside(occurrence, false);
    return outside.filter((each) => idOf(rules, { ...occurrence, name: each.name }) === name.id);
  }

  /** All that could be named at a site, those of the document first. */
  async visibleAt(site: NameSite): Promise<OutsideDeclaration[]> {
    const scopes = this.names.scopesFor(site.kind, site.path);
    const own = this.declaredIn(this.names, site).filter(
      (each) => scopes.includes(each.scope) && (!site.earlierOnly || isInEarlierItem(each.string.path, site.path)),
    );
    return [...own.map((each) => declarationOf(this, each)), ...(await this.outside(site, true))];
  }

  /** The declarations outside the document of this name's kind and owner. Without `all`, others may be left out. */
  async outside(wanted: QualifiedName, all: boolean): Promise<OutsideDeclaration[]> {
    const { kind, owner, name } = wanted;
    const shared = (await this.sharingDocuments(kind)).documents.flatMap((other) =>
      this.declaredIn(other.names, wanted)
        .filter((each) => each.scope === other.names.scope)
        .map((each) => declarationOf(other, each)),
    );
    const listed = await kindOf(this.names.rules, kind).elsewhere?.({ owner, name, all }, this.context);
    return [...shared, ...(listed?.declarations ?? [])];
  }

  private declaredIn(names: DocumentNames, { kind, owner }: QualifiedName): PlacedName[] {
    const prefix = idOf(names.rules, { kind, owner, name: '' });
    return names.all.filter((each) => isDeclaration(each) && each.id.startsWith(prefix));
  }

  /** The other files are read with this one's schemas, since nothing else need say what they are. */
  private async readSharing(kind: string): Promise<SharingDocuments> {
    const { context, names: own } = this;
    const shared = await kindOf(own.rules, kind).sharedWith?.(context);
    const uris = [...new Set(shared?.uris)];
    const sources = await Promise.all(
      uris.map(async (uri) => (uri === context.uri ? own.source : context.files.source(uri))),
    );
    const read = (run: Run) =>
      sources.flatMap((source, index) =>
        (source?.documents ?? [])
          .filter((document) => document !== own.document)
          .map((document) => ({ uri: uris[index]!, names: new DocumentNames(source!, document, own.sets, run) })),
      );
    return { documents: uris.length ? await this.evaluate(read) : [], open: !!shared?.open };
  }
}
