import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range } from 'vscode-languageserver-types';
import { LIMITS } from '../../base/limits.js';
import { JsonLocator } from '../../syntax/json/locator.js';
import { parse } from '../../syntax/parse.js';
import { isKind, keyPlace, rootPlace, stepInto, type Path, type Place } from '../../syntax/place.js';
import type { Source, Span } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import { isValueMap, valueOf, type Value } from '../../syntax/value.js';
import { formatOfFile } from '../../syntax/extensions.js';

/** A number that `JSON.parse` might round. Digits inside strings only cost the slower way. */
const LONG_NUMBER = /[:,[]\s*-?(?:[\d.]{16}|[\d.]+[eE][+-]?\d{3})/;
const HARMLESS = new Set([
  'comment',
  'trailing-comma',
  'duplicate-key',
  'control-character',
  'invalid-merge',
  'invalid-tag',
  'flow-indentation',
]);

/** The text and value of one schema file. Its tree is built only when it is wanted. */
export class SchemaFile {
  readonly value: Value;
  /** For strict JSON. */
  private readonly locator: JsonLocator | undefined;
  private tree: Source | undefined;
  private lines: TextDocument | undefined;

  /** Throws where the text is no schema; the message is the cause. */
  constructor(
    readonly uri: string,
    readonly text: string,
    amend = (value: Value) => value,
  ) {
    if (text.length > LIMITS.schemaSize)
      throw new Error(`it is larger than the limit of ${LIMITS.schemaSize >> 20} MB`);
    if (/^\s*<[!?a-z]/i.test(text)) throw new Error('it is an HTML or XML page, not a schema');
    const quickValue = this.quickValue();
    if (quickValue !== undefined) this.locator = new JsonLocator(text);
    this.value = amend(quickValue ?? this.exactValue());
    if (!isValueMap(this.value) && typeof this.value !== 'boolean') {
      throw new Error('a schema must be an object, true or false');
    }
  }

  get source(): Source {
    // Many URIs have no extension, or serve YAML under `.json`.
    const named = formatOfFile(this.uri) ?? 'json';
    const format = named === 'json' && !/^\s*(\{|\/[/*])/.test(this.text) ? 'yaml' : named;
    return (this.tree ??= parse(this.text, { format, yamlVersion: '1.2' }));
  }

  /** The value at `path`, or the nearest one above it. */
  placeOf(path: Path): Place<ValueNode> | undefined {
    const document = this.source.documents.find((each) => each.root);
    let place = document && rootPlace(document);
    for (const step of path) {
      const next = place && stepInto(place, step);
      if (!next) break;
      place = next;
    }
    return place;
  }

  /** The key of the value that `placeOf` gives. A value with no key gives its start. */
  spanOf(path: Path): Span {
    if (this.locator) return this.locator.spanOf(path);
    const place = this.placeOf(path);
    const start = place?.start ?? 0;
    return isKind(place?.parent, 'property') ? keyPlace(place.parent) : { start, end: start };
  }

  rangeOf({ start, end }: Span): Range {
    this.lines ??= TextDocument.create(this.uri, '', 0, this.text);
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  private quickValue(): Value | undefined {
    try {
      return LONG_NUMBER.test(this.text) ? undefined : (JSON.parse(this.text.replace(/^\uFEFF/, '')) as Value);
    } catch {
      return undefined;
    }
  }

  private exactValue(): Value {
    const problem = this.source.problems.find(({ code }) => !HARMLESS.has(code));
    if (problem) {
      const cause = problem.message.replace(/\.$/, '');
      throw new Error(`it does not parse (line ${this.rangeOf(problem).start.line + 1}: ${cause})`);
    }
    const root = this.placeOf([]);
    if (!root) throw new Error('it is empty');
    return valueOf(root.node);
  }
}
