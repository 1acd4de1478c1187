// Offers the names in scope: as a value, as a key, and inside a string's own language.
import { CompletionItemKind, type CompletionItem, type CompletionList } from 'vscode-languageserver-types';
import { ownerOf, ownersIn, type NameOwners } from '../../names/collect.js';
import type { NameLookup, NameSite } from '../../names/lookup.js';
import { idOf, kindOf, nounOf, type StringLanguage } from '../../names/rules.js';
import { schemaSetsFor, type SchemaSet, type SchemaSets } from '../../names/schema-set.js';
import type { Run } from '../../schema/evaluate/run.js';
import { ANY, type BranchSelector } from '../../schema/applicable/applicable.js';
import { INTENDED } from '../../schema/suggest/schemas-at.js';
import { commentAt } from '../../syntax/comments.js';
import { cursorPathTo, withoutMerges, type CursorPath } from '../../syntax/cursor/cursor-path.js';
import { cursorAt } from '../../syntax/cursor/cursor.js';
import type { InsertionPoint } from '../../syntax/cursor/insertion-point.js';
import { isKey, placeAt } from '../../syntax/place.js';
import { documentAt, type Span } from '../../syntax/source.js';
import { stringOffsets } from '../../syntax/string-offsets.js';
import { UNKNOWN_VALUE } from '../../syntax/tree.js';
import { Blank } from '../../syntax/write/value-template.js';
import type { Writer } from '../../syntax/write/writer.js';
import { quoteAt, toItems } from '../completion/items.js';
import { inOrder, RANK, Shortlist, type Suggestion } from '../completion/suggestion.js';
import type { FileContext } from '../context.js';
import { markupFor, paragraphs } from '../hover/markup.js';
import { declarationPreview } from './hover.js';
import { lookupAt, nameSchemasOf } from './lookups.js';

/** Longer lists go without previews. */
const MAX_PREVIEWS = 200;

type Offer = Omit<Suggestion, 'write'>;

/** @param ofSchema what the schemas offer, which gives way inside a string's own language */
export async function withNameCompletions(
  file: FileContext,
  offset: number,
  ofSchema: CompletionList,
): Promise<CompletionList> {
  const documentSchema = await file.schemaOfDocument(documentAt(file.source, offset));
  if (!documentSchema) return ofSchema;
  const { roots, rules } = await nameSchemasOf(documentSchema, file);
  const completer = new NameCompleter(file, await file.evaluate((run) => schemaSetsFor(roots, rules, run)), offset);
  const inText = await completer.inText(rules.fileLanguage, file.source.text, offset, [], undefined, (span) => span);
  const inside = inText ?? (commentAt(file.source, offset) ? undefined : await completer.inString());
  const items = inside?.isExclusive
    ? inside.items
    : [...(inside?.items ?? []), ...(await completer.asWholeString()), ...ofSchema.items];
  return { isIncomplete: completer.isIncomplete || ofSchema.isIncomplete, items };
}

interface ItemsInText {
  readonly items: CompletionItem[];
  /** The cursor is in the middle of the text, where nothing that replaces all of it belongs. */
  readonly isExclusive: boolean;
}

class NameCompleter {
  isIncomplete = false;
  /** Most completions want no name, and then do not wait for the index. */
  private lookup: Promise<NameLookup | undefined> | undefined;

  constructor(
    private readonly file: FileContext,
    private readonly sets: SchemaSets,
    private readonly offset: number,
  ) {}

  async asWholeString(): Promise<CompletionItem[]> {
    const { file, offset } = this;
    const { source } = file;
    const cursor = commentAt(source, offset) ? undefined : cursorAt(source, offset);
    if (!cursor) return [];
    const typed = source.text.slice(cursor.start + (quoteAt(source.text, cursor) ? 1 : 0), offset);
    const suggestions: Suggestion[] = [];
    for (const point of cursor.insertionPoints) {
      const path = withoutMerges(point.cursorPath);
      const { set, owners } = await file.evaluate((run) => this.describe(path, run));
      // Where the name can stand by itself, it is not offered again as the start of a list or a mapping.
      if ((point.addsDash || point.opensBlock) && suggestions.length) continue;
      const expected = typed ? [] : (set.language?.expectedAt?.('', 0) ?? []);
      const taken = this.takenAt(path, set, owners);
      for (const { kind, ...rest } of [...set.refersTo.map((kind) => ({ kind, owner: undefined })), ...expected]) {
        const wanted = { ...rest, kind, owner: rest.owner ?? ownerOf(owners, kind), name: typed };
        for (const offer of await this.offersAt(wanted, path)) {
          if (taken.has(offer.label)) continue;
          const label = point.addsDash ? `- ${offer.label}` : offer.label;
          suggestions.push({
            ...offer,
            label,
            word: offer.label,
            write: (writer) => write(point, writer, offer.label),
          });
        }
      }
    }
    return toItems(file, cursor, suggestions);
  }

  async inString(): Promise<ItemsInText | undefined> {
    const { file, offset } = this;
    const { text } = file.source;
    // A string that is still being typed may end in blanks, which are no part of it yet.
    let end = offset;
    while (text[end - 1] === ' ') end--;
    const document = documentAt(file.source, offset);
    const place = [placeAt(document, offset), placeAt(document, end)].find((each) => each?.node.kind === 'scalar');
    if (place?.node.kind !== 'scalar' || typeof place.node.value !== 'string' || isKey(place)) return undefined;
    if (offset > place.end && place.node.style !== 'plain' && place.node.style !== 'block') return undefined;
    const path = cursorPathTo(place);
    if (!path) return undefined;
    const { set, owners } = await file.evaluate((run) => this.describe(withoutMerges(path), run));
    const written = place.node.value;
    const value = offset > place.end ? written.trimEnd() + text.slice(place.end, offset) : written;
    const offsets = stringOffsets(text, place, value);
    const found = await this.inText(set.language, value, offsets.inValue(offset), withoutMerges(path), owners, (span) =>
      offsets.inFile(span),
    );
    if (!found || found.isExclusive) return found;
    const taken = this.takenAt(path, set, owners);
    return { ...found, items: found.items.filter(({ label }) => !taken.has(label)) };
  }

  async inText(
    language: StringLanguage | undefined,
    text: string,
    at: number,
    path: CursorPath,
    owners: NameOwners | undefined,
    inFile: (span: Span) => Span,
  ): Promise<ItemsInText | undefined> {
    const expected = language?.expectedAt?.(text, at) ?? [];
    if (!expected.length) return undefined;
    const items: CompletionItem[] = [];
    for (const { kind, owner = ownerOf(owners, kind), earlierOnly, start, end } of expected) {
      const span = start === end ? { start: this.offset, end: this.offset } : inFile({ start, end });
      const range = this.file.rangeOf(span);
      // The protocol demands one line around the cursor, which may stand outside the quotes.
      if (this.offset < span.start || span.end < this.offset || range.start.line !== range.end.line) continue;
      for (const offer of await this.offersAt({ kind, owner, earlierOnly, name: text.slice(start, at) }, path)) {
        items.push({ ...offer, textEdit: { range, newText: offer.label } });
      }
    }
    return { items, isExclusive: expected.some(({ start }) => start > 0) };
  }

  /** The subschemas and owners at the end of a path. Where the branches that the text fits say nothing, any branch. */
  private describe(path: CursorPath, run: Run): { set: SchemaSet; owners: NameOwners | undefined } {
    const walk = (selector: BranchSelector) => {
      let set = this.sets.root;
      let owners: NameOwners | undefined;
      for (const [depth, { node, step }] of path.entries()) {
        const applied = set.applyTo(node, selector, run).set;
        owners = ownersIn(applied, node, path[depth - 1]?.step, owners);
        set = step === undefined ? applied.keys : applied.child(step, run);
      }
      return { set: set.applyTo(UNKNOWN_VALUE, ANY, run).set, owners };
    };
    const intended = walk(INTENDED);
    return intended.set.isEmpty ? walk(ANY) : intended;
  }

  /** The names that the list or mapping has already, and the one that would depend on itself. */
  private takenAt(path: CursorPath, set: SchemaSet, owners: NameOwners | undefined): Set<unknown> {
    const { node, step, index } = path.at(-1) ?? {};
    const siblings = node && typeof step !== 'string' ? node.children.filter((_, at) => at !== index) : [];
    const dependencies = set.declares.filter((kind) => kindOf(this.sets.rules, kind).acyclic);
    return new Set([
      ...siblings.map((each) =>
        each.kind === 'property' ? each.name : each.kind === 'scalar' ? each.value : undefined,
      ),
      ...dependencies.map((kind) => ownerOf(owners, kind)),
    ]);
  }

  private async offersAt(wanted: Omit<NameSite, 'path'>, path: CursorPath): Promise<Offer[]> {
    const lookup = await (this.lookup ??= lookupAt(this.file, this.offset));
    if (!lookup) return [];
    const { rules } = this.sets;
    const site = { ...wanted, path: lookup.names.scopesAlong(path) };
    const { isPath, predefined } = kindOf(rules, site.kind);
    const markup = markupFor(this.file.client.completionMarkdown);
    const shortlist = new Shortlist(site.name);
    const declared = shortlist.of(await lookup.visibleAt(site), ({ name }) => name);
    // Typing `../` leads to other files.
    this.isIncomplete ||= shortlist.isIncomplete || !!isPath;
    const offers = new Map<string, Offer>();
    const add = (label: string, kind: CompletionItemKind, documentation: string | undefined) => {
      const id = idOf(rules, { ...site, name: label });
      const sortText = inOrder(RANK.first, offers.size);
      if (!offers.has(id))
        offers.set(id, {
          label,
          kind,
          detail: nounOf(rules, site.kind),
          documentation: paragraphs(markup, [documentation]),
          sortText,
        });
    };
    for (const each of declared) {
      const preview = declared.length <= MAX_PREVIEWS ? declarationPreview(each, markup) : undefined;
      add(each.name, isPath ? CompletionItemKind.File : CompletionItemKind.Reference, preview);
    }
    for (const [name, description] of Object.entries(predefined?.(site.owner) ?? {})) {
      add(name, CompletionItemKind.Constant, description && markup.markdown(description));
    }
    return [...offers.values()];
  }
}

const write = (point: InsertionPoint, writer: Writer, name: string): string =>
  point.kind === 'value' ? point.write(writer, name) : point.write(writer, [[name, new Blank(null)]]);
