import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver-types';
import { childCount, childPlace, isKind, keyPlace, rootPlace, valuePlace, type Place } from '../../syntax/place.js';
import type { Document, Span } from '../../syntax/source.js';
import { resolve, type PropertyNode, type ValueNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import { documentLabel, leafLabel, objectLabel, shortened } from './labels.js';
import type { Limited } from './limited.js';

/** Level by level, so that a limit takes away the deepest symbols first. */
export function outline(file: FileContext): Limited<DocumentSymbol> {
  const items: DocumentSymbol[] = [];
  const pending: { collection: Place; into: DocumentSymbol[] }[] = [];
  let remaining = file.settings.resultLimits.symbols;
  const add = (symbol: DocumentSymbol, value: Place, into: DocumentSymbol[]): void => {
    into.push(symbol);
    const collection = collectionAt(value);
    if (collection) pending.push({ collection, into: (symbol.children = []) });
  };

  const { documents } = file.source;
  const hasRoot = ({ root }: Document) => root !== undefined;
  const isStream = documents.find(hasRoot) !== documents.findLast(hasRoot);
  for (const [index, document] of documents.entries()) {
    const root = rootPlace(document);
    if (!root) continue;
    if (!isStream) pending.push({ collection: collectionAt(root) ?? root, into: items });
    else if (remaining-- <= 0) return { items, truncated: true };
    else add(documentSymbol(file, root, index), root, items);
  }
  for (const { collection, into } of pending) {
    for (let index = 0; 'children' in collection.node && index < collection.node.children.length; index++) {
      if (remaining-- <= 0) return { items, truncated: true };
      const child = childPlace(collection, index)!;
      const value = isKind(child, 'property') ? valuePlace(child) : (child as Place<ValueNode>);
      add(value === child ? itemSymbol(file, value) : keySymbol(file, value), value, into);
    }
  }
  return { items, truncated: false };
}

/** The collection with entries that is written here, with or without a tag. */
function collectionAt(value: Place): Place | undefined {
  const place = value.node.kind === 'opaque' ? childPlace(value, 0) : value;
  return place && 'children' in place.node && childCount(place.node) ? place : undefined;
}

function kindOf(written: ValueNode): SymbolKind {
  const node = resolve(written);
  if (node.kind === 'object') return SymbolKind.Module;
  if (node.kind === 'array') return SymbolKind.Array;
  if (node.kind === 'opaque') return SymbolKind.Variable;
  if (node.value === null) return SymbolKind.Null;
  if (typeof node.value === 'string') return SymbolKind.String;
  return typeof node.value === 'number' ? SymbolKind.Number : SymbolKind.Boolean;
}

function symbol(file: FileContext, value: Place<ValueNode>, name: string, detail: string, whole: Span, head: Span) {
  const range = file.rangeOf(whole);
  const selectionRange = { start: range.start, end: head.end === whole.end ? range.end : file.positionAt(head.end) };
  // Editors reject a symbol whose name is blank.
  const made: DocumentSymbol = { name: name || '""', kind: kindOf(value.node), range, selectionRange };
  if (detail) made.detail = detail;
  return made;
}

function describe(value: Place<ValueNode>, text: string): string {
  const { node } = value;
  if (node.kind === 'object') return node.children.length ? '' : '{}';
  if (node.kind !== 'array') return leafLabel(value, text);
  const count = node.children.length;
  return count ? `${count} ${count === 1 ? 'item' : 'items'}` : '[]';
}

function keySymbol(file: FileContext, value: Place<ValueNode>): DocumentSymbol {
  const { text } = file.source;
  const property = value.parent as Place<PropertyNode>;
  const key = keyPlace(property);
  const name = leafLabel(key, text) || (key.node.kind === 'scalar' ? '' : shortened(text.slice(key.start, key.end)));
  return symbol(file, value, name, describe(value, text), property, key);
}

function itemSymbol(file: FileContext, item: Place<ValueNode>): DocumentSymbol {
  const { text } = file.source;
  const position = `[${item.index}]`;
  const label = objectLabel(item.node) || leafLabel(item, text);
  return symbol(file, item, label || position, label ? position : describe(item, text), item, headOf(item));
}

function documentSymbol(file: FileContext, root: Place<ValueNode>, index: number): DocumentSymbol {
  const position = `Document ${index + 1}`;
  const label = documentLabel(root.node) || leafLabel(root, file.source.text);
  return symbol(file, root, label || position, label ? position : '', root, headOf(root));
}

const headOf = (place: Place): Span => ('children' in place.node ? { start: place.start, end: place.start } : place);
