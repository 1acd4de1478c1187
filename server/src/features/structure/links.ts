import type { DocumentLink } from 'vscode-languageserver-types';
import { splitFragment } from '../../base/uri.js';
import { contentSpan } from '../../syntax/format/strings.js';
import { isKind, valuePlace, type Place } from '../../syntax/place.js';
import type { Span } from '../../syntax/source.js';
import type { PropertyNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import { declaredSchemas } from '../navigation/declared-schemas.js';
import { uriReferences } from '../navigation/references.js';
import { TreeResolver } from '../navigation/tree-resolver.js';
import { stringOf } from '../navigation/tree-index.js';

/** Editors run some other schemes as commands. */
const OPENABLE = /^(?:https?|file):/i;

/** Nothing is downloaded, and other files come from the registry, which keeps them between edits. */
export async function links(file: FileContext): Promise<DocumentLink[]> {
  const { source, settings, workspace } = file;
  const limit = settings.resultLimits.symbols;
  const found: DocumentLink[] = [];
  const add = (span: Span, target: string | undefined) => target && found.push({ range: file.rangeOf(span), target });
  for (const document of source.documents.slice(0, limit)) {
    for (const declared of declaredSchemas(file, document)) add(declared, openable(declared.uri));
  }
  const resolver = await TreeResolver.create(file, {
    open: async (uri) => (uri.startsWith('file:') ? workspace.registry.fileAt(uri).catch(() => undefined) : undefined),
  });
  const targets = new Map<object, Map<string, string | undefined>>();
  for (const property of uriReferences(resolver.roles).find(source, limit - found.length) as Place<PropertyNode>[]) {
    const reference = stringOf(property.node)!;
    const base = resolver.indexOf(file, property).resourceAround(property);
    const known = targets.get(base) ?? new Map<string, string | undefined>();
    if (!known.has(reference))
      targets.set(base, known.set(reference, await targetOf(file, property, reference, resolver)));
    add(contentSpan(valuePlace(property)), known.get(reference));
  }
  return found.slice(0, limit);
}

/** A local file is opened without the fragment, which an editor would take for a position. */
function openable(uri: string): string | undefined {
  if (!OPENABLE.test(uri)) return undefined;
  return uri.startsWith('file:') ? splitFragment(uri)[0] : uri;
}

async function targetOf(file: FileContext, place: Place, reference: string, resolver: TreeResolver) {
  const absolute = reference.startsWith('#') ? '' : resolver.absolute(file, place, reference);
  if (absolute.startsWith('file:') && !absolute.includes('#')) return absolute;
  const target = await resolver.follow(file, place, reference);
  if (!target) return openable(absolute);
  if (!target.place) return undefined;
  const { start } = isKind(target.place.parent, 'property') ? target.place.parent : target.place;
  const { line, character } = target.file.rangeOf({ start, end: start }).start;
  return `${target.file.uri}#${line + 1},${character + 1}`;
}
