import { nearest } from '../../base/similarity.js';
import type { Editor } from '../../syntax/edit/editor.js';
import { removeEntry } from '../../syntax/edit/entries.js';
import { erase } from '../../syntax/edit/trivia.js';
import { editOfRepair } from '../../syntax/edit/syntax-repair.js';
import { replaceTabs } from '../../syntax/edit/tabs.js';
import { childPlace, isKind, anchorAndAliasPlaces, placeAt, type Place } from '../../syntax/place.js';
import { documentAt } from '../../syntax/source.js';
import type { ObjectNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import type { Problem } from '../../workspace/problem.js';
import { createFix, quoteForTitle, type Fix } from './fix.js';

export function syntaxFixes(file: FileContext, editor: Editor, problem: Problem): Fix[] {
  switch (problem.code) {
    case 'invalid-merge':
    case 'control-character':
    case 'syntax': {
      const found = file.source.problems.find(({ start, repair }) => repair && start === problem.start);
      const edit = found && editOfRepair(editor.text, found);
      return edit ? [createFix(file, found.repair!.title, [edit])] : [];
    }
    case 'tab-indentation':
      return [createFix(file, 'Indent with spaces', replaceTabs(editor))];
    case 'trailing-comma':
      return commaFixes(file, problem);
    case 'comment':
      return [createFix(file, 'Remove the comment', [erase(editor.text, problem)])];
    case 'duplicate-key':
      return duplicateFixes(file, editor, problem);
    case 'undefined-alias':
      return aliasFixes(file, problem);
    default:
      return [];
  }
}

function commaFixes(file: FileContext, { start, end }: Problem): Fix[] {
  const all = file.source.problems.filter(({ code }) => code === 'trailing-comma');
  const fixes = [createFix(file, 'Remove the comma', [{ start, end, text: '' }])];
  const removals = all.map((comma) => ({ start: comma.start, end: comma.end, text: '' }));
  return all.length > 1 ? [...fixes, createFix(file, 'Remove all trailing commas', removals)] : fixes;
}

const placeOf = ({ source }: FileContext, { start }: Problem) => placeAt(documentAt(source, start), start);

function duplicateFixes(file: FileContext, editor: Editor, problem: Problem): Fix[] {
  const later = placeOf(file, problem)?.parent;
  if (!isKind(later, 'property')) return [];
  const object = later.parent as Place<ObjectNode>;
  const { name } = later.node;
  const index = object.node.children.findLastIndex((child, at) => at < later.index && child.name === name);
  const earlier = childPlace(object, index);
  return [
    // Readers that allow duplicates take the last, so this one keeps the file's meaning.
    createFix(file, `Remove the earlier ${quoteForTitle(name)}`, earlier && removeEntry(editor, earlier)),
    createFix(file, `Remove this ${quoteForTitle(name)}`, removeEntry(editor, later)),
  ];
}

export function aliasFixes(file: FileContext, problem: Problem): Fix[] {
  const alias = placeOf(file, problem);
  if (!isKind(alias, 'alias')) return [];
  // A glob such as `*.txt` names no anchor.
  if (!/^[\p{L}\p{N}_]/u.test(alias.node.name)) {
    const text = JSON.stringify(`*${alias.node.name}`);
    return [createFix(file, 'Put the value in quotes', [{ start: alias.start, end: alias.end, text }])];
  }
  const before = [...anchorAndAliasPlaces(alias.document).values()].filter(({ end }) => end <= alias.start);
  const meant = nearest(
    alias.node.name,
    before.flatMap(({ node }) => node.anchor?.name ?? []),
  );
  return meant
    ? [createFix(file, `Change to *${meant}`, [{ start: alias.start, end: alias.end, text: `*${meant}` }])]
    : [];
}
