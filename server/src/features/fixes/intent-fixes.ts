// Turns a problem's `FixIntent` into edits in the file's own language and style.
import type { Editor } from '../../syntax/edit/editor.js';
import { addKeys, removeEntry, renameKey } from '../../syntax/edit/entries.js';
import { quoteValue, replaceValue, unquoteValue } from '../../syntax/edit/values.js';
import { wrapInList } from '../../syntax/edit/wrap.js';
import { follow } from '../../syntax/place.js';
import type { FileContext } from '../context.js';
import type { Problem, FixIntent } from '../../workspace/problem.js';
import { createFix, quoteForTitle, type Fix } from './fix.js';
import { startingValues } from './starting-values.js';
import { turnOffSchema } from './turn-off.js';

const MAX_NAMES_IN_TITLE = 3;

export async function intentFixes(
  file: FileContext,
  editor: Editor,
  problem: Problem,
  intent: FixIntent,
): Promise<Fix[]> {
  switch (intent.kind) {
    case 'rename-key':
      return [
        createFix(file, `Change to ${quoteForTitle(intent.name)}`, renameKey(editor, intent.property, intent.name)),
      ];
    case 'remove-key':
      return [
        createFix(file, `Remove ${quoteForTitle(intent.property.node.name)}`, removeEntry(editor, intent.property)),
      ];
    case 'remove-item':
      return [createFix(file, 'Remove this item', removeEntry(editor, intent.item))];
    case 'replace-value':
      return [
        createFix(file, `Change to ${quoteForTitle(intent.value)}`, replaceValue(editor, intent.place, intent.value)),
      ];
    case 'add-keys': {
      const { names, object } = intent;
      const title =
        names.length > MAX_NAMES_IN_TITLE
          ? `Add ${names.length} missing keys`
          : `Add ${names.map(quoteForTitle).join(', ')}`;
      return [
        createFix(
          file,
          title,
          addKeys(editor, object, await startingValues(file, object, names, problem.rule?.schema)),
        ),
      ];
    }
    case 'quote':
      return [createFix(file, 'Put the value in quotes', quoteValue(editor, follow(intent.place)))];
    case 'unquote':
      return [createFix(file, 'Remove the quotes', unquoteValue(editor, follow(intent.place)))];
    case 'wrap-in-list':
      return [createFix(file, 'Put the value in a list', wrapInList(editor, intent.place))];
    case 'turn-off-schema':
      return turnOffSchema(file, editor, problem);
    case 'repair':
      return [createFix(file, intent.title, intent.edits)];
    case 'edit':
      return [createFix(file, intent.title, intent.edits())];
  }
}
