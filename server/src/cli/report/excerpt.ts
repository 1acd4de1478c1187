import type { Range } from 'vscode-languageserver-types';
import { UNSAFE } from '../terminal.js';

/** Characters of a long line that are shown before a finding, and in all. */
const CONTEXT_BEFORE = 40;
const WIDTH = 110;

const wide = () =>
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3ffff}]/gu;
const withoutWidth = () => /[\p{Mn}\p{Me}\p{Cf}]/gu;

const widthOf = (text: string) => [...text.replace(withoutWidth(), '').replace(wide(), '  ')].length;

const visible = (text: string) => text.replaceAll('\t', '    ').replace(UNSAFE, '\ufffd');

/** The part of a line around a range, and the marks that go below it. */
export function excerpt(line: string, { start, end }: Range): { text: string; indent: string; marks: string } {
  const from = line.length <= WIDTH || start.character <= 2 * CONTEXT_BEFORE ? 0 : start.character - CONTEXT_BEFORE;
  const to = from + WIDTH;
  const lead = (from ? '…' : '') + visible(line.slice(from, start.character));
  const marked = visible(line.slice(start.character, end.line === start.line ? Math.min(end.character, to) : to));
  return {
    text: (lead + visible(line.slice(start.character, to)) + (to < line.length ? '…' : '')).trimEnd(),
    indent: ' '.repeat(widthOf(lead)),
    marks: '^'.repeat(widthOf(marked.trimEnd()) || 1),
  };
}
