import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver-types';
import { startsLine } from '../../syntax/whitespace.js';
import { languageOf } from '../../syntax/languages.js';
import { childPlace, isKind, rootPlace, valuePlace, type Place } from '../../syntax/place.js';
import { commentRuns, commentText } from '../../syntax/comments.js';
import { ListFilter } from '../../syntax/search/list-filter.js';
import type { Span } from '../../syntax/source.js';
import { isBreak } from '../../syntax/text.js';
import type { FileContext } from '../context.js';
import type { Limited } from './limited.js';

const REGION_MARKER = /^#?(end)?region(?:\s|$)/;

/** Editors show one fold for a line, so the first that claims it wins. */
class Folds {
  readonly byLine = new Map<number, FoldingRange>();
  truncated = false;

  constructor(
    private readonly file: FileContext,
    readonly limit: number,
  ) {}

  /** False once there is no more room. */
  add({ start, end }: Span, more: { kind?: FoldingRangeKind; keepsLastLine?: boolean } = {}): boolean {
    const startLine = this.file.positionAt(start).line;
    const endLine = this.file.positionAt(end).line - Number(!!more.keepsLastLine);
    if (endLine <= startLine || this.byLine.has(startLine)) return true;
    if (this.byLine.size >= this.limit) return !(this.truncated = true);
    this.byLine.set(startLine, more.kind ? { startLine, endLine, kind: more.kind } : { startLine, endLine });
    return true;
  }
}

/** Past the limit, regions come first, then values level by level, then comments. */
export function foldingRanges(file: FileContext, clientLimit = Infinity): Limited<FoldingRange> {
  const folds = new Folds(file, Math.min(file.settings.resultLimits.folds, clientLimit));
  if (!languageOf(file.source).hasLineDocuments) {
    const { regions, comments, truncated } = commentFolds(file, folds.limit);
    folds.truncated = truncated;
    regions.every((span) => folds.add(span, { kind: FoldingRangeKind.Region }));
    addValues(file, folds);
    comments.every((span) => folds.add(span, { kind: FoldingRangeKind.Comment }));
  }
  return { items: [...folds.byLine.values()].sort((a, b) => a.startLine - b.startLine), truncated: folds.truncated };
}

const multiline = new ListFilter();

function spansLines(text: string, { start, end }: Span): boolean {
  while (start < end && !isBreak(text.charCodeAt(start))) start++;
  return start < end;
}

function addValues(file: FileContext, folds: Folds): void {
  const { text, documents } = file.source;
  const pending: Place[] = [];
  const add = (start: number, value: Place): boolean => {
    const content = (isKind(value, 'opaque') && childPlace(value, 0)) || value;
    pending.push(content);
    const isBracketed = 'flow' in content.node && content.node.flow;
    return folds.add({ start, end: value.end }, { keepsLastLine: isBracketed && closesLine(text, value) });
  };
  for (const document of documents) {
    const root = rootPlace(document);
    if (!root) continue;
    const isBlock = 'flow' in root.node && !root.node.flow;
    // Folding a lone block document would hide the whole file behind its first key.
    if (isBlock && documents.length === 1) pending.push(root);
    else if (!add(text.startsWith('---', document.start) ? document.start : root.start, root)) return;
  }
  for (const collection of pending) {
    for (const index of multiline.children(collection, (child) => spansLines(text, child))) {
      const child = childPlace(collection, index)!;
      if (!add(child.start, isKind(child, 'property') ? valuePlace(child) : child)) return;
    }
  }
}

/** A line of closing brackets stays in view. */
function closesLine(text: string, { end }: Span): boolean {
  while (text[end - 1] === '}' || text[end - 1] === ']') end--;
  return startsLine(text, end);
}

/** Only as many runs of comments are read as there may be folds. */
function commentFolds({ source }: FileContext, limit: number) {
  const { text } = source;
  const [regions, comments, open]: [Span[], Span[], number[]] = [[], [], []];
  const markerOf = (comment: Span) => REGION_MARKER.exec(commentText(text, comment));
  let read = 0;
  const wanted = (run: readonly Span[]) =>
    ++read > limit || run.length > 1 || spansLines(text, run[0]!) || !!markerOf(run[0]!);
  for (const run of commentRuns(source, wanted)) {
    if (read > limit) break;
    let prose: { start: number; end: number } | undefined;
    for (const comment of run) {
      const marker = markerOf(comment);
      if (marker) prose = undefined;
      else if (prose) prose.end = comment.end;
      else comments.push((prose = { ...comment }));
      if (marker && !marker[1]) open.push(comment.start);
      else if (marker && open.length) regions.push({ start: open.pop()!, end: comment.end });
    }
  }
  return { regions, comments, truncated: read > limit };
}
