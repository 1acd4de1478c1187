// Parses text of a rare form with the `yaml` library, and turns the result into our tree.
import {
  Composer,
  isAlias,
  isMap,
  isScalar,
  Lexer,
  Parser,
  type CST,
  type Document,
  type Pair,
  type ParsedNode,
  type Scalar,
  type YAMLError,
} from 'yaml';
import { LIMITS } from '../../base/limits.js';
import { CollectionBuilder } from '../read/collection.js';
import type { Placed } from '../read/parse-result.js';
import { LimitExceeded, tooDeep, type ParseState } from '../read/parse-state.js';
import type { Span } from '../source.js';
import { isBlank, lineEnd, trimmedEnd } from '../text.js';
import type { ScalarNode } from '../tree.js';
import { Lines } from './lines.js';
import { libraryMistake } from './mistakes.js';
import { withProperties } from './properties.js';
import { blockScalarEnd, emptyScalar, plainScalar, withoutLoneCr } from './scalars.js';

/** Scalars stay text and tags stay unresolved, since both are ours to read. Its check of keys takes quadratic time. */
const OPTIONS = { schema: 'failsafe', uniqueKeys: false, resolveKnownTags: false, merge: false } as const;

const TOO_LONG = 'This entry is very long and uses rare or faulty YAML syntax, so this document is not checked.';

/** The library takes the indentation before a later key in brackets for a comment, and calls that impossible. */
export const isRealError = ({ code, message }: YAMLError): boolean =>
  code !== 'IMPOSSIBLE' || !message.startsWith('Map comment');

export class LibraryParse {
  /** What to add to the library's offsets. */
  private readonly base: number;
  private readonly documents: Document.Parsed[];

  /** @param indent the column at which the span starts */
  constructor(
    private readonly state: ParseState,
    private readonly span: Span,
    indent: number,
    private readonly depth: number,
  ) {
    this.base = span.start - indent;
    const text = ' '.repeat(indent) + withoutLoneCr(state.slice(span.start, span.end));
    this.documents = [...new Composer(OPTIONS).compose(this.tokens(text), true, text.length)];
  }

  /** Reports the first error, if there is one before the offset. */
  reportError(before = Infinity): boolean {
    const errors = this.documents.flatMap((document) => document.errors).filter(isRealError);
    const [error] = errors.sort((a, b) => a.pos[0] - b.pos[0]);
    if (!error || this.base + error.pos[0] >= before) return false;
    this.report(error);
    return true;
  }

  root(): Placed | undefined {
    const { contents } = this.documents[0]!;
    const root = this.value(contents, this.span.start, this.depth);
    return root.node.length === 0 && !contents?.tag && !contents?.anchor ? undefined : root;
  }

  /** Adds the parsed entries to a block collection, or gives false if it is something else. */
  addEntriesTo(collection: CollectionBuilder): boolean {
    const { contents } = this.documents[0]!;
    if (!contents || isScalar(contents) || isAlias(contents) || contents.flow || contents.tag || contents.anchor)
      return false;
    if (this.documents.length > 1 || isMap(contents) !== (collection.kind === 'object')) return false;
    this.addItems(contents.items, collection, this.span.start);
    return true;
  }

  /** The library recurses and takes much memory for each token, so both are bounded while it reads. */
  private *tokens(text: string): Generator<CST.Token> {
    const parser = new Parser();
    let count = 0;
    for (const lexeme of new Lexer().lex(text)) {
      for (const token of parser.next(lexeme)) {
        yield token;
        if (token.type === 'error') return;
      }
      if (++count > LIMITS.rareSyntaxTokens)
        throw new LimitExceeded(TOO_LONG, { start: this.inside(0), end: this.inside(0) + 1 });
      if (parser.stack.length > LIMITS.nestingDepth + 2) throw tooDeep(this.inside(parser.offset - 1));
    }
    yield* parser.end();
  }

  /** The offset of a character of the span, as near as can be to one of the library's. */
  private inside(offset: number): number {
    const { start, end } = this.span;
    return Math.max(start, Math.min(this.base + offset, trimmedEnd(this.state.text, start, end) - 1));
  }

  private report({ code, message, pos }: YAMLError): void {
    const { text } = this.state;
    const isIndent = code === 'BAD_INDENT';
    const start = this.inside(isIndent ? new Lines(text).moveTo(this.base + pos[0]).at - this.base : pos[0]);
    const reach = Math.min(
      isIndent ? Infinity : this.base + pos[1] + (code === 'BAD_DQ_ESCAPE' ? 1 : 0),
      lineEnd(text, start),
    );
    const end = Math.max(start + 1, trimmedEnd(text, start, reach));
    this.state.report(libraryMistake(code, message, text.slice(start, end)), start, end);
  }

  /** @param floor where the text before the value ends */
  private value(node: ParsedNode | null, floor: number, depth: number): Placed {
    if (!node) return { node: emptyScalar(), start: floor };
    const content = this.content(node, floor, depth);
    if (!node.tag && !node.anchor) return content;
    const { start } = content;
    const name = node.anchor;
    const anchor = name ? { name, start: this.state.text.lastIndexOf(`&${name}`, start - 1) } : undefined;
    const tag = node.tag?.replace('tag:yaml.org,2002:', '!!');
    return { node: withProperties(this.state, content.node, start, { anchor, tag, end: start }), start };
  }

  private content(node: ParsedNode, floor: number, depth: number): Placed {
    let start = Math.max(floor, this.base + node.range[0]);
    const end = this.base + node.range[1];
    if (isAlias(node))
      return { node: { kind: 'alias', length: end - start, name: node.source, target: undefined }, start };
    if (isScalar(node)) {
      if (end > start) return { node: this.scalar(node, start, end), start };
      while (start > floor && isBlank(this.state.text.charCodeAt(start - 1))) start--;
      return { node: emptyScalar(), start };
    }
    // A pair in a flow sequence is a mapping without brackets.
    const flow = !!node.flow && this.state.text[start] === (isMap(node) ? '{' : '[') && !this.isBarePair(node);
    const collection = new CollectionBuilder(
      this.state,
      isMap(node) ? 'object' : 'array',
      flow,
      start,
      depth + 1,
      undefined,
    );
    this.addItems(node.items, collection, flow || !isMap(node) ? start : floor);
    return { node: collection.finish(flow ? end : collection.end), start: collection.start };
  }

  private isBarePair(node: ParsedNode): boolean {
    return isMap(node) && node.items[0]?.key?.range[0] === node.range[0];
  }

  private scalar({ type, source }: Scalar.Parsed, start: number, end: number): ScalarNode {
    if (type === 'PLAIN') return plainScalar(this.state, source, end - start);
    const style = type === 'QUOTE_DOUBLE' ? 'double' : type === 'QUOTE_SINGLE' ? 'single' : 'block';
    const length = (style === 'block' ? blockScalarEnd(this.state.text, start, end) : end) - start;
    return { kind: 'scalar', length, value: source, style };
  }

  private addItems(
    items: readonly (ParsedNode | Pair<ParsedNode, ParsedNode | null>)[],
    into: CollectionBuilder,
    floor: number,
  ): void {
    for (const item of items) {
      if ('key' in item) floor = this.setKey(item.key, into, floor);
      const { node, start } = this.value('key' in item ? item.value : item, floor, into.depth);
      into.add(node, start);
      floor = into.end;
    }
  }

  /** Gives the key's end. */
  private setKey(written: ParsedNode, object: CollectionBuilder, floor: number): number {
    const { node, start } = this.value(written, floor, object.depth);
    const name = node.kind === 'scalar' && isScalar(written) ? written.source : undefined;
    const isMerge =
      name === '<<' && node.kind === 'scalar' && node.style === 'plain' && written.tag?.endsWith('str') !== true;
    object.setKey(node, start, name ?? '', name === undefined ? 'unknown' : isMerge ? 'merge' : 'member');
    return start + node.length;
  }
}
