import { parse } from '../parse.js';
import { placeAt } from '../place.js';
import type { Document, Edit } from '../source.js';
import { applyEdits } from '../text-edits.js';
import { lineStart, nextLine } from '../text.js';
import type { Editor } from './editor.js';

/** Indentation, and then the dashes of any lists that start on the line. */
const INDENTATION = /([ \t]*)((?:-[ \t]+)*)/y;
const TAB_WIDTHS = [2, 4, 8];
/** Each width costs a parse, so a longer file gets the first without a trial. */
const LONGEST_TRIAL = 64 * 1024;

/** Indents the file with spaces. A tab is as wide as one level, or else as whatever makes the file parse best. */
export function replaceTabs(editor: Editor): Edit[] {
  const { source, text, style } = editor;
  const lines = source.documents.flatMap((document) => tabbedIndentation(text, document));
  const widths = new Set([Math.max(2, style.unit.length), ...(text.length <= LONGEST_TRIAL ? TAB_WIDTHS : [])]);
  const options = [...widths].map((width) => lines.map((line) => ({ ...line, text: expandTabs(line.text, width) })));
  if (options.length === 1) return options[0]!;
  const problemCounts = options.map((edits) => parse(applyEdits(text, edits), source.options).problems.length);
  return options[problemCounts.indexOf(Math.min(...problemCounts))]!;
}

function tabbedIndentation(text: string, document: Document): Edit[] {
  const found: Edit[] = [];
  const end = document.rootStart + (document.root?.length ?? 0);
  for (let start = lineStart(text, document.rootStart); start < end; start = nextLine(text, start)) {
    INDENTATION.lastIndex = start;
    const [whole, blanks = ''] = INDENTATION.exec(text)!;
    if (!whole.includes('\t')) continue;
    const place = placeAt(document, start + blanks.length);
    const style = place?.node.kind === 'scalar' && place.start < start ? place.node.style : undefined;
    // After its own indentation, the tabs in a block of text are part of the text.
    if (style === 'block' && text[start] !== '\t') continue;
    const written = style ? blanks : whole;
    if (written.includes('\t')) found.push({ start, end: start + written.length, text: written });
  }
  return found;
}

export const expandTabs = (indentation: string, width: number): string =>
  [...indentation].reduce(
    (done, next) => done + (next === '\t' ? ' '.repeat(width - (done.length % width)) : next),
    '',
  );
