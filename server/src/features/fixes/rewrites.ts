// Other ways to write the value at the cursor.
import { toBlockScalar } from '../../syntax/edit/block-scalars.js';
import type { Editor } from '../../syntax/edit/editor.js';
import { isKind, placeAt } from '../../syntax/place.js';
import { documentAt } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import { createFix, type Fix } from './fix.js';

export function rewrites(file: FileContext, editor: Editor, offset: number): Fix[] {
  const place = placeAt(documentAt(file.source, offset), offset);
  if (!isKind(place, 'scalar')) return [];
  const { printWidth } = file.settings.format;
  return [
    createFix(file, 'Write as a literal block (|)', toBlockScalar(editor, place, '|', printWidth)),
    createFix(file, 'Write as a folded block (>)', toBlockScalar(editor, place, '>', printWidth)),
  ];
}
