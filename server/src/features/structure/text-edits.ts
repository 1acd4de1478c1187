import type { TextEdit } from 'vscode-languageserver-types';
import { atMost } from '../../syntax/text-edits.js';
import type { Edit } from '../../syntax/source.js';
import type { FileContext } from '../context.js';

/** Editors stall on more edits than this. */
const MAX_EDITS = 5000;

/** The edits are in order. */
export const textEdits = (file: Pick<FileContext, 'source' | 'rangeOf'>, edits: readonly Edit[]): TextEdit[] =>
  atMost(file.source.text, edits, MAX_EDITS).map((edit) => ({ range: file.rangeOf(edit), newText: edit.text }));
