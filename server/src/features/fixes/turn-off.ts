// Stops a schema that was guessed from the file's name from applying to it.
import { TextDocument } from 'vscode-languageserver-textdocument';
import { fileNameOf } from '../../base/uri.js';
import { insertCommentAbove } from '../../syntax/edit/comment-lines.js';
import type { Editor } from '../../syntax/edit/editor.js';
import { documentAt } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import type { Problem } from '../../workspace/problem.js';
import { createFileEdit, workspaceEdit, createFix, type Fix } from './fix.js';

export async function turnOffSchema(file: FileContext, editor: Editor, problem: Problem): Promise<Fix[]> {
  const { rootStart } = documentAt(file.source, problem.start);
  // A modeline applies to one document only, and needs a file that allows comments.
  const suitsModeline =
    file.source.documents.filter(({ root }) => root).length === 1 &&
    (editor.language.allowsComments || file.kind.comments);
  const modeline = suitsModeline ? insertCommentAbove(editor, rootStart, '$schema: none') : undefined;
  return [createFix(file, 'Turn this schema off with a comment', modeline), ...(await inProjectFile(file))];
}

async function inProjectFile(file: FileContext): Promise<Fix[]> {
  const change = await file.workspace.projectEdit(file.uri, 'none').catch(() => undefined);
  if (!change) return [];
  const { uri, before, after } = change;
  const title = `Turn this schema off in ${fileNameOf(uri)}`;
  if (before === undefined) return file.client.createFiles ? [{ title, edit: createFileEdit(uri, after) }] : [];
  const lines = TextDocument.create(uri, '', 0, before);
  const range = { start: lines.positionAt(0), end: lines.positionAt(before.length) };
  return [{ title, edit: workspaceEdit(uri, [{ range, newText: after }]) }];
}
