// Keys and values as JSON or YAML text. Later lines carry their whole indentation; the first has none.
import type { Language, Quote } from '../language.js';
import { ExactNumber, isValueMap, type Value } from '../value.js';
import { keyQuote, quoteAllowing, quoted, valueQuote } from './quoting.js';
import { escapePlaceholder, escapeSnippet, plainText, readSnippet, snippetText } from './snippet.js';
import type { FileStyle } from './style.js';
import {
  Blank,
  entriesOf,
  isBlockText,
  isTemplateList,
  SnippetString,
  Suggested,
  Verbatim,
  withScalarsSuggested,
  type TemplateKey,
  type ValueTemplate,
} from './value-template.js';

/** Where text is written. */
export interface WritePosition {
  /** In block YAML, up to the column where the text (or its key) starts. Otherwise that of the line. */
  readonly indent: string;
  /** Between YAML's brackets, or JSON that is to stay on one line. */
  readonly flow?: boolean;
}

const TOP: WritePosition = { indent: '' };

export interface WriterOptions {
  /** Write LSP snippet syntax. Tab stops are numbered on through all calls, so each snippet needs its own writer. */
  readonly snippets?: boolean;
  /** Put collections in brackets, on one line. */
  readonly oneLine?: boolean;
  /** The first key or string gets these quotes, needed or not: the user has typed the opening one. */
  readonly openedQuote?: '"' | "'";
}

export class Writer {
  private stops = 0;
  private readonly language: Language;
  /** The language has no block style: each collection stands in brackets, and no value can be left out. */
  private readonly bracketsOnly: boolean;
  private readonly snippets: boolean;
  private readonly oneLine: boolean;
  private openedQuote: WriterOptions['openedQuote'];

  constructor(
    readonly style: FileStyle,
    { snippets = false, oneLine = false, openedQuote }: WriterOptions = {},
  ) {
    this.language = style.language;
    this.bracketsOnly = !style.language.hasBlockStyle;
    this.snippets = snippets;
    this.oneLine = oneLine || style.language.hasLineDocuments;
    this.openedQuote = style.language.hasSingleQuotes ? openedQuote : undefined;
  }

  /** A key without its colon. */
  key(name: TemplateKey, position = TOP): string {
    if (name instanceof SnippetString) return this.snippetString(name, position, true);
    return this.literal(this.string(name, keyQuote(name, this.style, position.flow === true)));
  }

  /** `key: value`, with no comma. */
  entry(name: TemplateKey, template: ValueTemplate, position = TOP): string {
    return `${this.key(name, position)}:${this.afterColon(template, position)}`;
  }

  /** Entries side by side, with what separates them and no brackets. */
  entries(entries: readonly (readonly [TemplateKey, ValueTemplate])[], position = TOP): string {
    const inline = position.flow || (this.bracketsOnly && this.oneLine);
    const separator = inline ? ', ' : (this.bracketsOnly ? ',' : '') + this.style.eol + position.indent;
    return entries.map(([name, template]) => this.entry(name, template, position)).join(separator);
  }

  /** All that follows a key's colon: a space and the value, or a block on the next lines. */
  afterColon(given: ValueTemplate, position = TOP): string {
    const template = withScalarsSuggested(given);
    if (!this.isBlock(template, position)) {
      const continued = this.bracketsOnly || position.flow ? position : { indent: position.indent + this.style.unit };
      return ` ${this.value(template, continued)}`;
    }
    const level = isTemplateList(template) && !this.style.indentSequences;
    const indent = level ? position.indent : position.indent + this.style.unit;
    return this.style.eol + indent + this.value(template, { indent });
  }

  /** One item of a list: with its dash in block YAML, and with no comma elsewhere. */
  item(template: ValueTemplate, position = TOP): string {
    if (this.bracketsOnly || position.flow) return this.value(template, position);
    return `- ${this.value(template, { indent: `${position.indent}  ` })}`;
  }

  /** A value that starts where it is put: a whole document, what follows a dash, or any scalar. */
  value(given: ValueTemplate, position = TOP): string {
    const template = withScalarsSuggested(given);
    if (template instanceof Blank) return this.blank(template, position);
    if (template instanceof Suggested) return this.suggested(template.value, position);
    if (template instanceof SnippetString) return this.snippetString(template, position);
    if (template instanceof Verbatim) return this.verbatim(template, position);
    if (isTemplateList(template))
      return this.collection('[]', template, position, (item, inner) => this.item(item, inner));
    const entries = entriesOf(template);
    if (!entries) return this.literal(this.scalar(template as Value, position));
    return this.collection('{}', entries, position, ([name, value], inner) => this.entry(name, value, inner));
  }

  /** Whether the value is written as a YAML block, which cannot share a line with its key. */
  isBlock(template: ValueTemplate, position = TOP): boolean {
    if (this.bracketsOnly || position.flow || this.oneLine) return false;
    if (template instanceof Blank) return this.snippets && isValueMap(template.placeholder);
    if (template instanceof Verbatim) return isBlockText(template);
    return ((isTemplateList(template) ? template : entriesOf(template))?.length ?? 0) > 0;
  }

  /** Any other text that goes into the same snippet. */
  literal(text: string): string {
    return this.snippets ? escapeSnippet(text) : text;
  }

  private collection<T>(
    [open, close]: string,
    children: readonly T[],
    position: WritePosition,
    write: (child: T, position: WritePosition) => string,
  ): string {
    const { eol, unit } = this.style;
    const inline = position.flow || this.oneLine;
    const inner = { indent: this.bracketsOnly && !inline ? position.indent + unit : position.indent, flow: inline };
    // A lone blank is only a place for the cursor, and the brackets are valid without it.
    const [first] = children;
    const empty = children.length === 1 && first instanceof Blank && first.placeholder === undefined;
    if (empty && (this.bracketsOnly || inline)) return open + this.tabStop() + close;
    const lines = children.map((child) => write(child, inner));
    if (lines.length === 0) return open! + close!;
    if (inline) return open === '{' && !this.bracketsOnly ? `{ ${lines.join(', ')} }` : open + lines.join(', ') + close;
    if (!this.bracketsOnly) return lines.join(eol + position.indent);
    return open + eol + inner.indent + lines.join(`,${eol}${inner.indent}`) + eol + position.indent + close;
  }

  private string(text: string, needed: Quote): string {
    const quote = this.openedQuote ? quoteAllowing(text, this.openedQuote) : needed;
    this.openedQuote = undefined;
    return quoted(this.language, quote, text);
  }

  private scalar(value: Value, position: WritePosition): string {
    if (typeof value === 'string') return this.string(value, valueQuote(value, this.style, position.flow === true));
    if (typeof value !== 'number' && !(value instanceof ExactNumber)) return JSON.stringify(value);
    return this.language.spellNumber(String(value));
  }

  private tabStop(placeholder = ''): string {
    if (!this.snippets) return placeholder;
    return placeholder ? `\${${++this.stops}:${escapePlaceholder(placeholder)}}` : `$${++this.stops}`;
  }

  private blank({ placeholder }: Blank, position: WritePosition): string {
    if (!this.bracketsOnly && !position.flow) return this.tabStop();
    if (placeholder === undefined) return this.bracketsOnly && !this.snippets ? 'null' : this.tabStop();
    const text = JSON.stringify(placeholder);
    if (text === '{}' || text === '[]') return text[0] + this.tabStop() + text[1];
    return this.bracketsOnly ? this.suggested(placeholder, position) : this.tabStop();
  }

  private suggested(value: Value, position: WritePosition): string {
    if (typeof value !== 'string') return this.tabStop(new Writer(this.style).value(value, { indent: '', flow: true }));
    const quote = valueQuote(value, this.style, position.flow === true);
    return quote + this.tabStop(this.language.escape(quote, value)) + quote;
  }

  private snippetString({ snippet }: SnippetString, position: WritePosition, isKey = false): string {
    const parts = readSnippet(snippet);
    const shown = plainText(parts);
    const isOpen = !isKey && shown === '' && snippet !== '' && !this.bracketsOnly;
    const quote = isOpen ? '' : (isKey ? keyQuote : valueQuote)(shown, this.style, position.flow === true);
    return (
      quote + (this.snippets ? snippetText : plainText)(parts, (text) => this.language.escape(quote, text)) + quote
    );
  }

  private verbatim({ snippet }: Verbatim, position: WritePosition): string {
    const { eol, unit } = this.style;
    const text = (this.snippets ? snippetText : plainText)(readSnippet(snippet));
    return text.replace(/(?:\r\n?|\n)(\t*)/g, (_, tabs: string) =>
      this.bracketsOnly && this.oneLine ? ' ' : eol + position.indent + unit.repeat(tabs.length),
    );
  }
}
