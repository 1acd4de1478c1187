// Rewrites YAML's flow collections as blocks, keeping the text of each scalar, anchor, tag and comment.
import { commentsIn } from '../comments.js';
import { childPlace, childPlaces, isKey, isKind, keyPlace, valuePlace, type Place } from '../place.js';
import type { Edit, Source, Span } from '../source.js';
import { lineEnd } from '../text.js';
import type { Node } from '../tree.js';
import { blanksBefore, contentStart, startsLine } from '../whitespace.js';
import { styleOf, type FileStyle, type Preferences } from '../write/style.js';
import { verified } from './verify.js';

const isFlow = (node: Node | undefined): boolean => node !== undefined && 'flow' in node && node.flow;

/** Also rewrites the collections around it, since brackets cannot hold a block, and the `unwanted` ones inside. */
export function toBlockStyle(
  source: Source,
  collection: Place,
  unwanted: (place: Place) => boolean,
  preferences: Preferences,
): readonly Edit[] {
  let outermost = collection;
  for (let at = collection.parent; at; at = at.parent) if (isFlow(at.node)) outermost = at;
  const { text } = source;
  const style = styleOf(source, preferences, collection.start);
  const writer = new BlockWriter(source, outermost, style, unwanted);
  const before = text.slice(contentStart(text, outermost.start), outermost.start);
  const staysOnLine = /^ *(?:- +)*$/.test(before);
  const indent = staysOnLine ? ' '.repeat(before.length) : indentBelow(text, outermost, style);
  const block = writer.write(indent);
  const edit = staysOnLine
    ? { start: outermost.start, end: outermost.end, text: block.trimStart() }
    : { start: blanksBefore(text, outermost.start), end: outermost.end, text: style.eol + block };
  return verified(source, [withCommentFirst(text, edit, staysOnLine)]);
}

/** A comment after a one-line collection is about its key, and stays on the key's line. */
function withCommentFirst(text: string, edit: Edit, staysOnLine: boolean): Edit {
  const end = lineEnd(text, edit.end);
  const trailingComment = text.slice(edit.end, end);
  if (staysOnLine || !trailingComment.includes('#') || lineEnd(text, edit.start) !== end) return edit;
  return { start: edit.start, end, text: trailingComment + edit.text };
}

function indentBelow(text: string, place: Place, style: FileStyle): string {
  const owner = isKind(place.parent, 'opaque') ? place.parent.parent : place.parent;
  if (!owner) return '';
  const block = isKind(owner, 'property') ? owner.parent! : owner;
  const indent = ' '.repeat(block.start - contentStart(text, block.start));
  return indent + (isKind(owner, 'property') ? stepFor(place, style) : '  ');
}

const stepFor = ({ node }: Place, style: FileStyle): string =>
  node.kind === 'array' && !style.indentSequences ? '' : style.unit;

class BlockWriter {
  private readonly lines: string[] = [];
  /** Those not yet written, last first. */
  private readonly comments: Span[];
  private at: number;

  constructor(
    private readonly source: Source,
    private readonly top: Place,
    private readonly style: FileStyle,
    private readonly unwanted: (place: Place) => boolean,
  ) {
    this.comments = commentsIn(source, top)
      .filter(({ start }) => top.start < start && start < top.end)
      .reverse();
    this.at = top.start;
  }

  write(indent: string): string {
    this.collection(this.top, indent, indent);
    this.passTo(this.top.end, indent);
    return this.lines.join(this.style.eol);
  }

  /** `lead` stands for the indentation on the first line, where it may hold dashes. */
  private collection(place: Place, indent: string, lead: string): void {
    for (const child of childPlaces(place)) {
      const start = child.index ? indent : lead;
      if (isKind(child, 'property')) {
        const key = keyPlace(child);
        const name = [...this.passTo(key.start, indent), this.textOf(key, indent)].join(' ');
        this.value(valuePlace(child), `${start}${name}${key.node.kind === 'alias' ? ' ' : ''}:`, indent);
      } else this.value(child, `${start}-`, indent);
    }
  }

  private value(place: Place, head: string, indent: string): void {
    const properties = this.passTo(place.start, indent);
    const line = [head, ...properties].join(' ');
    const content = isKind(place, 'opaque') ? (childPlace(place, 0) ?? place) : place;
    const isItem = !isKind(place.parent, 'property');
    const inner = indent + (isItem ? '  ' : stepFor(content, this.style));
    if (!this.holdsUnwanted(content)) this.lines.push(`${line} ${this.textOf(place, `${indent}  `)}`.trimEnd());
    else if (isItem && !properties.length) this.collection(content, inner, `${line} `);
    else {
      this.lines.push(line);
      this.collection(content, inner, inner);
    }
  }

  private holdsUnwanted(place: Place): boolean {
    return this.unwanted(place) || childPlaces(place).some((child) => this.holdsUnwanted(child));
  }

  private textOf({ start, end }: Span, indent: string): string {
    while ((this.comments.at(-1)?.start ?? end) < end) this.comments.pop();
    this.at = end;
    return this.source.text.slice(start, end).replace(/(\r\n?|\n)[ \t]*(?=\S)/g, `$1${indent}`);
  }

  /** Writes the comments up to the offset, and returns the anchors and tags that stand there. */
  private passTo(offset: number, indent: string): string[] {
    const { text } = this.source;
    let gap = '';
    while ((this.comments.at(-1)?.start ?? offset) < offset) {
      const { start, end } = this.comments.pop()!;
      const comment = text.slice(start, end);
      const last = this.lines.at(-1);
      if (last === undefined || last.includes('#') || startsLine(text, start)) this.lines.push(indent + comment);
      else this.lines[this.lines.length - 1] = `${last} ${comment}`;
      gap += text.slice(this.at, start);
      this.at = end;
    }
    gap += text.slice(this.at, offset);
    this.at = offset;
    return gap.match(/!<[^>]*>|[&!][^\s,[\]{}]*/g) ?? [];
  }
}

/** A flow collection that a block could replace: not empty, no key, and no `{{ template }}` read as a mapping. */
export function isAvoidableFlow(place: Place, text: string): boolean {
  const { node, start } = place;
  return 'flow' in node && node.flow && node.children.length > 0 && !isKey(place) && !text.startsWith('{{', start);
}
