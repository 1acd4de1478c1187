// Keys and values as JSON or YAML text. Later lines carry their whole indentation; the first has none.
import { ExactNumber, isValueMap, type Value } from '../value.js';
import {
  Blank,
  entriesOf,
  isBlockText,
  isTemplateList,
  SnippetString,
  Suggested,
  Verbatim,
  type ValueTemplate,
  type TemplateKey,
} from './value-template.js';
import { escapeFor, keyQuote, quoteAllowing, quoted, valueQuote, type Quote } from './quoting.js';
import { escapePlaceholder, escapeSnippet, plainText, readSnippet, snippetText } from './snippet.js';
import { isJson, type FileStyle } from './style.js';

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
  /** The first key or string gets these quotes, needed or not: the user has begun it so. */
  readonly openedQuote?: '"' | "'";
}

export class Writer {
  private stops = 0;
  private readonly json: boolean;
  private readonly snippets: boolean;
  private readonly oneLine: boolean;
  private openedQuote: WriterOptions['openedQuote'];

  constructor(
    readonly style: FileStyle,
    { snippets = false, oneLine = false, openedQuote }: WriterOptions = {},
  ) {
    this.json = isJson(style);
    this.snippets = snippets;
    this.oneLine = oneLine || style.format === 'jsonl';
    this.openedQuote = this.json ? undefined : openedQuote;
  }

  /** A key without its colon. */
  key(name: TemplateKey, site = TOP): string {
    if (name instanceof SnippetString) return this.pattern(name, site, true);
    return this.literal(this.string(name, keyQuote(name, this.style, site.flow === true)));
  }

  /** `key: value`, with no comma. */
  entry(name: TemplateKey, draft: ValueTemplate, site = TOP): string {
    return `${this.key(name, site)}:${this.afterColon(draft, site)}`;
  }

  /** Entries side by side, with what separates them and no brackets. */
  entries(entries: readonly (readonly [TemplateKey, ValueTemplate])[], site = TOP): string {
    const inline = site.flow || (this.json && this.oneLine);
    const separator = inline ? ', ' : (this.json ? ',' : '') + this.style.eol + site.indent;
    return entries.map(([name, draft]) => this.entry(name, draft, site)).join(separator);
  }

  /** All that follows a key's colon: a space and the value, or a block on the next lines. */
  afterColon(draft: ValueTemplate, site = TOP): string {
    if (!this.isBlock(draft, site)) {
      const continued = this.json || site.flow ? site : { indent: site.indent + this.style.unit };
      return ` ${this.value(draft, continued)}`;
    }
    const level = isTemplateList(draft) && !this.style.indentSequences;
    const indent = level ? site.indent : site.indent + this.style.unit;
    return this.style.eol + indent + this.value(draft, { indent });
  }

  /** One item of a list: with its dash in block YAML, and with no comma elsewhere. */
  item(draft: ValueTemplate, site = TOP): string {
    if (this.json || site.flow) return this.value(draft, site);
    return `- ${this.value(draft, { indent: `${site.indent}  ` })}`;
  }

  /** A value that starts where it is put: a whole document, what follows a dash, or any scalar. */
  value(draft: ValueTemplate, site = TOP): string {
    if (draft instanceof Blank) return this.blank(draft, site);
    if (draft instanceof Suggested) return this.suggested(draft.value, site);
    if (draft instanceof SnippetString) return this.pattern(draft, site);
    if (draft instanceof Verbatim) return this.verbatim(draft, site);
    if (isTemplateList(draft)) return this.collection('[]', draft, site, (item, inner) => this.item(item, inner));
    const entries = entriesOf(draft);
    if (!entries) return this.literal(this.scalar(draft as Value, site));
    return this.collection('{}', entries, site, ([name, value], inner) => this.entry(name, value, inner));
  }

  /** Whether the draft is written as a YAML block, which cannot share a line with its key. */
  isBlock(draft: ValueTemplate, site = TOP): boolean {
    if (this.json || site.flow || this.oneLine) return false;
    if (draft instanceof Blank) return this.snippets && isValueMap(draft.placeholder);
    if (draft instanceof Verbatim) return isBlockText(draft);
    return ((isTemplateList(draft) ? draft : entriesOf(draft))?.length ?? 0) > 0;
  }

  /** Any other text that goes into the same snippet. */
  literal(text: string): string {
    return this.snippets ? escapeSnippet(text) : text;
  }

  private collection<T>(
    [open, close]: string,
    children: readonly T[],
    site: WritePosition,
    write: (child: T, site: WritePosition) => string,
  ): string {
    const { eol, unit } = this.style;
    const inline = site.flow || this.oneLine;
    const inner = { indent: this.json && !inline ? site.indent + unit : site.indent, flow: inline };
    // A lone blank is only a place for the cursor, and the brackets are valid without it.
    const [first] = children;
    const empty = children.length === 1 && first instanceof Blank && first.placeholder === undefined;
    if (empty && (this.json || inline)) return open + this.stop() + close;
    const lines = children.map((child) => write(child, inner));
    if (lines.length === 0) return open! + close!;
    if (inline) return open === '{' && !this.json ? `{ ${lines.join(', ')} }` : open + lines.join(', ') + close;
    if (!this.json) return lines.join(eol + site.indent);
    return open + eol + inner.indent + lines.join(`,${eol}${inner.indent}`) + eol + site.indent + close;
  }

  private string(text: string, needed: Quote): string {
    const quote = this.openedQuote ? quoteAllowing(text, this.openedQuote) : needed;
    this.openedQuote = undefined;
    return quoted(quote, text);
  }

  private scalar(value: Value, site: WritePosition): string {
    if (typeof value === 'string') return this.string(value, valueQuote(value, this.style, site.flow === true));
    if (typeof value !== 'number' && !(value instanceof ExactNumber)) return JSON.stringify(value);
    if (typeof value === 'number' && !Number.isFinite(value)) {
      return this.json ? 'null' : Number.isNaN(value) ? '.nan' : value > 0 ? '.inf' : '-.inf';
    }
    // YAML 1.1 wants a point and a signed exponent.
    const digits = String(value);
    return this.json ? digits : digits.replace(/^(-?\d+)(?=e)/i, '$1.0').replace(/e(?=\d)/i, 'e+');
  }

  private stop(placeholder = ''): string {
    if (!this.snippets) return placeholder;
    return placeholder ? `\${${++this.stops}:${escapePlaceholder(placeholder)}}` : `$${++this.stops}`;
  }

  private blank({ placeholder }: Blank, site: WritePosition): string {
    if (!this.json && !site.flow) return this.stop();
    if (placeholder === undefined) return this.json && !this.snippets ? 'null' : this.stop();
    const text = JSON.stringify(placeholder);
    if (text === '{}' || text === '[]') return text[0] + this.stop() + text[1];
    return this.json ? this.suggested(placeholder, site) : this.stop();
  }

  private suggested(value: Value, site: WritePosition): string {
    if (typeof value !== 'string') return this.stop(new Writer(this.style).value(value, { indent: '', flow: true }));
    const quote = valueQuote(value, this.style, site.flow === true);
    return quote + this.stop(escapeFor(quote, value)) + quote;
  }

  private pattern({ snippet }: SnippetString, site: WritePosition, isKey = false): string {
    const parts = readSnippet(snippet);
    const shown = plainText(parts);
    const isOpen = !isKey && shown === '' && snippet !== '' && !this.json;
    const quote = isOpen ? '' : (isKey ? keyQuote : valueQuote)(shown, this.style, site.flow === true);
    return quote + (this.snippets ? snippetText : plainText)(parts, (text) => escapeFor(quote, text)) + quote;
  }

  private verbatim({ snippet }: Verbatim, site: WritePosition): string {
    const { eol, unit } = this.style;
    const text = (this.snippets ? snippetText : plainText)(readSnippet(snippet));
    return text.replace(/(?:\r\n?|\n)(\t*)/g, (_, tabs: string) =>
      this.json && this.oneLine ? ' ' : eol + site.indent + unit.repeat(tabs.length),
    );
  }
}
