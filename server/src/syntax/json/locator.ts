// Finds where a path is written in valid JSON. For a large schema, that is far less work and memory than its tree.
import type { Path } from '../place.js';
import type { Span } from '../source.js';
import { isOpener, OPEN_BRACE } from '../text.js';
import { Tokens } from './tokens.js';

interface Entry {
  /** Of its key; where it has none, the empty span at its start. */
  readonly span: Span;
  readonly valueStart: number;
}

const entryAt = (start: number, key?: Span): Entry => ({ span: key ?? { start, end: start }, valueStart: start });

export class JsonLocator {
  /** The entries of each collection that a path has led through, by its start. */
  private readonly collections = new Map<number, Map<string, Entry>>();

  constructor(private readonly text: string) {}

  /** The key of the value at `path`, or of the nearest one above it. A value with no key gives its start. */
  spanOf(path: Path): Span {
    let entry = entryAt(this.text.search(/\S/));
    for (const step of path) {
      const next = this.entriesAt(entry.valueStart)?.get(String(step));
      if (!next) break;
      entry = next;
    }
    return entry.span;
  }

  private entriesAt(start: number): Map<string, Entry> | undefined {
    const { text, collections } = this;
    if (isOpener(text.charCodeAt(start)) && !collections.has(start)) collections.set(start, readEntries(text, start));
    return collections.get(start);
  }
}

function readEntries(text: string, start: number): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const isObject = text.charCodeAt(start) === OPEN_BRACE;
  const tokens = new Tokens(text, start + 1, text.length, false);
  let key: Span | undefined;
  for (let depth = 0; depth >= 0; tokens.take()) {
    const kind = tokens.peek();
    if (kind === 'close' || kind === 'end') depth--;
    else if (depth === 0 && kind !== 'comma' && kind !== 'colon') {
      if (isObject && !key) key = { start: tokens.start, end: tokens.end };
      else {
        const name = key ? (JSON.parse(text.slice(key.start, key.end)) as string) : String(entries.size);
        entries.set(name, entryAt(tokens.start, key));
        key = undefined;
      }
    }
    if (kind === 'open') depth++;
  }
  return entries;
}
