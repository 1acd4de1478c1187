import { commentsIn } from '../../syntax/comments.js';
import { commentLinesAbove, insertCommentAbove, insertCommentAtTop } from '../../syntax/edit/comment-lines.js';
import { insertAt, type Change, type Editor } from '../../syntax/edit/editor.js';
import type { Span } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import type { Code } from '../../base/codes.js';
import type { Problem } from '../../workspace/problem.js';
import { setsFlag } from '../diagnostics/syntax-problems.js';
import { createFix, type Fix } from './fix.js';

const NEXT_LINE = 'schemawise-disable-next-line';
const FILE = 'schemawise-disable-file';

/** Hiding these would leave a file that no tool can read, or that we have not read. */
const UNSUPPRESSIBLE = new Set<Code>([
  'syntax',
  'tab-indentation',
  'undefined-alias',
  'merge-conflict',
  'encoding',
  'limit',
]);

export async function suppressions(file: FileContext, editor: Editor, { code, start }: Problem): Promise<Fix[]> {
  if (UNSUPPRESSIBLE.has(code) || !(await allowsComments(file, editor))) return [];
  const forLine = addToExistingComment(editor, commentLinesAbove(editor, start), NEXT_LINE, code);
  const forFile = addToExistingComment(
    editor,
    commentsIn(file.source, { start: 0, end: file.source.documents[0]!.rootStart }),
    FILE,
    code,
  );
  return [
    createFix(
      file,
      `Ignore ${code} on this line`,
      forLine ?? insertCommentAbove(editor, start, `${NEXT_LINE} ${code}`),
    ),
    createFix(file, `Ignore ${code} in this file`, forFile ?? insertCommentAtTop(editor, `${FILE} ${code}`)),
  ];
}

async function allowsComments(file: FileContext, { language }: Editor): Promise<boolean> {
  if (language.allowsComments || file.kind.comments) return true;
  const schema = (await file.schemaOfDocument(file.source.documents[0]!))?.schema;
  return !!schema && file.evaluate((run) => setsFlag(schema, 'allowComments', (each) => each.referenced(run)));
}

/** Adds the code to the list of a comment with this directive, before any reason that follows ` -- `. */
function addToExistingComment({ text }: Editor, comments: readonly Span[], directive: string, code: Code): Change {
  const listing = new RegExp(String.raw`^(?:#|/[/*])\s*${directive}(?:[\s,]+\w[\w-]*)+`);
  for (const { start, end } of comments) {
    const list = listing.exec(text.slice(start, end));
    if (list) return [insertAt(start + list[0].length, `, ${code}`)];
  }
  return undefined;
}
