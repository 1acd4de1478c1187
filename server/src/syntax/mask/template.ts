// Finds the tags of a Go or Jinja template, and masks them so that what is left reads as YAML or JSON.
import type { ParseOptions, Span } from '../source.js';
import { codeAt, isBlank, isBreak, skipBlanks } from '../text.js';
import { LINE_FILLER, overwritten } from './mask.js';
import { findTags, type Tag } from './template-tags.js';

export interface Mask extends Span {
  /** It stands for any number of whole entries, or for none; otherwise for a part of one scalar. */
  readonly isGap: boolean;
}

export interface Template {
  /** With its tags masked. */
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
  if (!endsLine) return { start, end, isGap: false };
  if (startsLine) return { start: before, end, isGap: true };
  const writesLines = (tag: Tag): boolean => WRITES_LINES.test(text.slice(tag.start, tag.end));
  const isGap = group.every((tag) => tag.role !== 'output' || writesLines(tag));
  return { start, end, isGap };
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

export function maskTemplate(text: string, language: NonNullable<ParseOptions['template']>): Template {
  const tags = withoutDefinitions(findTags(text, language));
  const masks = groupsOf(text, tags).map((group) => maskOf(text, group));
  const alternatives = alternativesOf(tags, text.length);
  return { text: overwritten(text, masks, ({ isGap }) => (isGap ? LINE_FILLER : SCALAR_FILLER)), masks, alternatives };
}
