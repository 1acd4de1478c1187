// Masks the text that is replaced before a file is read, so that what is left reads as YAML or JSON.
import { firstFrom } from '../binary-search.js';
import type { ParseOptions, Span } from '../source.js';
import { isRendered } from '../source.js';
import { codeAt, isBlank, isBreak, skipBlanks } from '../text.js';
import { LINE_FILLER, overwritten } from './mask.js';
import { matchesInLines } from './patterns.js';
import { findTags, type Tag } from './template-tags.js';

/**
 * - `gap`: stands for any number of whole entries, or for none.
 * - `expression`: stands for a part of one scalar, but may write more than that.
 * - `placeholder`: stands for a part of one scalar, and nothing more.
 * - `condition`: the first character of a condition that may drop its line. It stays as it is written.
 */
export type MaskKind = 'gap' | 'expression' | 'placeholder' | 'condition';

export interface Mask extends Span {
  readonly kind: MaskKind;
}

export interface Template {
  /** With its tags and placeholders overwritten. */
  readonly text: string;
  readonly masks: readonly Mask[];
  /** The outermost `else` branches, which are written out in place of the text before them. */
  readonly alternatives: readonly Span[];
}

/** Masks a part of a scalar. It may start one, and reads as no number or keyword. */
const SCALAR_FILLER = '_';
/** Functions and filters whose output starts on a line of its own. */
const WRITES_LINES = /\bnindent\b/;

/** Tags with nothing but blanks between them. */
function groupsOf(text: string, tags: readonly Tag[]): Tag[][] {
  const groups: Tag[][] = [];
  for (const tag of tags) {
    const group = groups.at(-1);
    if (group && skipBlanks(text, group.at(-1)!.end) === tag.start) group.push(tag);
    else groups.push([tag]);
  }
  return groups;
}

function maskOf(text: string, group: readonly Tag[]): Mask {
  const [{ start }, { end }] = [group[0]!, group.at(-1)!];
  let before = start;
  while (before > 0 && isBlank(text.charCodeAt(before - 1))) before--;
  const startsLine = before === 0 || isBreak(text.charCodeAt(before - 1)) || text[before - 1] === '\ufeff';
  const after = skipBlanks(text, end);
  const endsLine = isBreak(codeAt(text, after)) || (after > end && text[after] === '#');
  const kind = group.every((tag) => tag.role === 'placeholder') ? 'placeholder' : 'expression';
  if (!endsLine) return { start, end, kind };
  if (startsLine) return { start: before, end, kind: 'gap' };
  const writesLines = (tag: Tag): boolean => WRITES_LINES.test(text.slice(tag.start, tag.end));
  const isGap = group.every((tag) => (tag.role === 'output' ? writesLines(tag) : tag.role !== 'placeholder'));
  return { start, end, kind: isGap ? 'gap' : kind };
}

function alternativesOf(tags: readonly Tag[], end: number): Span[] {
  const alternatives: Span[] = [];
  let depth = 0;
  let open: { start: number; depth: number } | undefined;
  for (const { role, start } of tags) {
    if (role === 'open') depth++;
    if (role === 'else') open ??= { start, depth };
    if (role !== 'close') continue;
    if (open && open.depth >= depth) {
      alternatives.push({ start: open.start, end: start });
      open = undefined;
    }
    depth--;
  }
  return open ? [...alternatives, { start: open.start, end }] : alternatives;
}

/** The text of a definition is written out elsewhere, so all of it counts as one tag. */
function withoutDefinitions(tags: readonly Tag[]): Tag[] {
  const kept: Tag[] = [];
  let depth = 0;
  for (const tag of tags) {
    if (depth > 0) kept.push({ start: kept.pop()!.start, end: tag.end, role: 'silent' });
    else kept.push(tag);
    if (tag.role === 'define' || (depth > 0 && tag.role === 'open')) depth++;
    else if (depth > 0 && tag.role === 'close') depth--;
  }
  return kept;
}

/** Both lists as one in order, without the spans of the second that overlap one of the first. */
function merged<S extends Span>(first: readonly S[], second: readonly S[]): readonly S[] {
  if (!second.length) return first;
  const isFree = ({ start, end }: Span) => !((first[firstFrom(first, end) - 1]?.end ?? 0) > start);
  return [...first, ...second.filter(isFree)].sort((a, b) => a.start - b.start);
}

/** Undefined where the options replace nothing, or only by patterns that match nowhere. */
export function maskTemplate(written: string, options: ParseOptions): Template | undefined {
  if (!isRendered(options)) return undefined;
  const { template, placeholders, conditionalLines } = options;
  const tags = merged(
    template ? withoutDefinitions(findTags(written, template)) : [],
    matchesInLines(written, placeholders).map((span): Tag => ({ ...span, role: 'placeholder' })),
  );
  const filled = groupsOf(written, tags).map((group) => maskOf(written, group));
  const text = overwritten(written, filled, ({ kind }) => (kind === 'gap' ? LINE_FILLER : SCALAR_FILLER));
  const conditions = matchesInLines(written, conditionalLines).map(({ start }): Mask => ({
    start,
    end: start + 1,
    kind: 'condition',
  }));
  const masks = merged(filled, conditions);
  return template || masks.length ? { text, masks, alternatives: alternativesOf(tags, text.length) } : undefined;
}
