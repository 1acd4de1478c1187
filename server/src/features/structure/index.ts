import type { TextEdit } from 'vscode-languageserver-types';
import { sortAll } from '../../syntax/format/sort.js';
import type { FileContext } from '../context.js';
import { textEdits } from './text-edits.js';

export { colorPresentations, colors } from './colors.js';
export { foldingRanges } from './folding.js';
export { codeLenses } from './lenses.js';
export type { Limited } from './limited.js';
export { links } from './links.js';
export { outline } from './outline.js';
export { selectionRange } from './selection.js';

export const sortKeys = (file: FileContext): TextEdit[] => textEdits(file, sortAll(file.source));
