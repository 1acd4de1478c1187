import type { Editor } from '../../syntax/edit/editor.js';
import { addKeys, removeEntry, renameKey } from '../../syntax/edit/entries.js';
import { quoteValue, replaceValue, unquoteValue } from '../../syntax/edit/values.js';
import { wrapInList } from '../../syntax/edit/wrap.js';
import { follow } from '../../syntax/place.js';
import type { FileContext } from '../context.js';
import type { Problem, FixIntent } from '../../workspace/problem.js';
import { fixOf, shown, type Fix } from './fix.js';
import { startingValues } from './starting-values.js';
import { turnOffSchema } from './turn-off.js';

const MOST_NAMES = 3;

export async function remedyFixes(
  file: FileContext,
  editor: Editor,
  problem: Problem,
  remedy: FixIntent,
): Promise<Fix[]> {
  switch (remedy.kind) {
    case 'rename-key':
      return [fixOf(file, `Change to ${shown(remedy.name)}`, renameKey(editor, remedy.property, remedy.name))];
    case 'remove-key':
      return [fixOf(file, `Remove ${shown(remedy.property.node.name)}`, removeEntry(editor, remedy.property))];
    case 'remove-item':
      return [fixOf(file, 'Remove this item', removeEntry(editor, remedy.item))];
    case 'replace-value':
      return [fixOf(file, `Change to ${shown(remedy.value)}`, replaceValue(editor, remedy.place, remedy.value))];
    case 'add-keys': {
      const { names, object } = remedy;
      const title =
        names.length > MOST_NAMES ? `Add ${names.length} missing keys` : `Add ${names.map(shown).join(', ')}`;
      return [
        fixOf(file, title, addKeys(editor, object, await startingValues(file, object, names, problem.rule?.schema))),
      ];
    }
    case 'quote':
      return [fixOf(file, 'Put the value in quotes', quoteValue(editor, follow(remedy.place)))];
    case 'unquote':
      return [fixOf(file, 'Remove the quotes', unquoteValue(editor, follow(remedy.place)))];
    case 'wrap-in-list':
      return [fixOf(file, 'Put the value in a list', wrapInList(editor, remedy.place))];
    case 'turn-off-schema':
      return turnOffSchema(file, editor, problem);
    case 'edit':
      return [fixOf(file, remedy.title, remedy.edits())];
  }
}
