import type { TextEdit } from 'vscode-languageserver-types';
import type { Edit } from '../../syntax/source.js';
import type { FileContext } from '../context.js';

export const textEdits = (file: Pick<FileContext, 'rangeOf'>, edits: readonly Edit[]): TextEdit[] =>
  edits.map((edit) => ({ range: file.rangeOf(edit), newText: edit.text }));
