// Stops a schema that was guessed from the file's name from applying to it.
import { insertCommentAbove } from '../../syntax/edit/comment-lines.js';
import type { Editor } from '../../syntax/edit/editor.js';
import { documentAt } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import type { Problem } from '../diagnostics/problem.js';
import { fixOf, type Fix } from './fix.js';

export function turnOffSchema(file: FileContext, editor: Editor, problem: Problem): Fix[] {
  const { rootStart } = documentAt(file.source, problem.start);
  // A modeline speaks for one document only, and JSON needs leave to have comments.
  const suitsModeline =
    file.source.documents.filter(({ root }) => root).length === 1 && (!editor.json || file.kind.comments);
  const modeline = suitsModeline ? insertCommentAbove(editor, rootStart, '$schema: none') : undefined;
  return [fixOf(file, 'Turn this schema off with a comment', modeline)];
}
