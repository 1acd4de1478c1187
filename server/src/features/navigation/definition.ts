import type { Location, LocationLink } from 'vscode-languageserver-types';
import { ANY, childSchemas } from '../../schema/applicable/applicable.js';
import { INTENDED, schemasAt } from '../../schema/suggest/schemas-at.js';
import { draftOf } from '../../schema/dialect.js';
import { SchemaFile } from '../../schema/references/schema-file.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { stringAt } from '../../syntax/members.js';
import { contentSpan } from '../../syntax/format/strings.js';
import { isKey, isKind, keyPlace, type Place } from '../../syntax/place.js';
import { anchorAt, throughAliases } from '../../syntax/search/anchors.js';
import { documentAt, type Span } from '../../syntax/source.js';
import type { PropertyNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import { schemaLocation, viewableUri } from '../schema-location.js';
import { declaredSchemas } from './declared-schemas.js';
import { TreeResolver } from './tree-resolver.js';
import type { TreeFile, ReferenceTarget } from './tree-index.js';
import { memberAt, referenceAt } from './symbols.js';
import { WorkspaceFiles } from './workspace-files.js';

const MAX_ALIASES = 20;

export async function definition(file: FileContext, offset: number): Promise<LocationLink[]> {
  const anchor = anchorAt(file.source, offset);
  if (anchor) {
    const whole = { start: anchor.anchor.start - 1, end: Math.max(anchor.anchor.end, anchor.value.end) };
    return [await linkTo(file, anchor.origin, file, whole, anchor.anchor)];
  }
  const resolver = await TreeResolver.create(file, new WorkspaceFiles(file, true));
  const reference = referenceAt(file, offset, resolver.roles);
  if (reference) {
    const target = await resolver.follow(file, reference.owner, reference.uri);
    return linksTo(file, contentSpan(reference.place), target);
  }
  const declared = declaredSchemas(file, documentAt(file.source, offset)).find(
    ({ start, end }) => start <= offset && offset <= end,
  );
  if (declared) return linksToSchema(file, declared, declared.uri);
  const member = memberAt(file, offset);
  if (!member || !isKey(member.place)) return [];
  // A definition leads to itself, which makes editors offer its references.
  if (await isReferable(file, member.property, resolver)) {
    return [await linkTo(file, member.place, file, member.property, member.place)];
  }
  return keyDefinitions(file, member.property);
}

/** Other kinds of file have a `definitions` key too, and there their schema describes what is under it. */
async function isReferable(file: FileContext, entry: Place<PropertyNode>, { roles }: TreeResolver): Promise<boolean> {
  if (!roles.isDefinition(entry)) return false;
  const { root } = entry.document;
  if (roles.conventions.some((each) => each.isOwn(root)) || draftOf(stringAt(root, '$schema'))) return true;
  return !!(await file.schemaOfDocument(entry.document))?.choice.uris.some((uri) => draftOf(uri));
}

async function linkTo(
  file: FileContext,
  origin: Span,
  target: TreeFile,
  whole: Span,
  name: Span,
): Promise<LocationLink> {
  return {
    originSelectionRange: file.rangeOf(origin),
    targetUri: target instanceof SchemaFile ? await viewableUri(file, target) : target.uri,
    targetRange: target.rangeOf(whole),
    targetSelectionRange: target.rangeOf(name),
  };
}

async function linksTo(file: FileContext, origin: Span, target: ReferenceTarget | undefined): Promise<LocationLink[]> {
  if (!target?.place) return [];
  const { parent, start } = target.place;
  const [whole, name] = isKind(parent, 'property') ? [parent, keyPlace(parent)] : [target.place, { start, end: start }];
  return [await linkTo(file, origin, target.file, whole, name)];
}

const linkFrom = (file: FileContext, origin: Span, { uri, range }: Location): LocationLink => ({
  originSelectionRange: file.rangeOf(origin),
  targetUri: uri,
  targetRange: range,
  targetSelectionRange: range,
});

async function linksToSchema(file: FileContext, origin: Span, uri: string): Promise<LocationLink[]> {
  const schema = await file.workspace.registry.load(uri).catch(() => undefined);
  return schema ? [linkFrom(file, origin, await schemaLocation(file, schema.file, schema.path))] : [];
}

async function keyDefinitions(file: FileContext, property: Place<PropertyNode>): Promise<LocationLink[]> {
  const root = (await file.schemaOfDocument(property.document))?.schema;
  if (!root || property.node.role === 'merge') return [];
  // A block that is there to be repeated has its meaning where it is used.
  const uses = [property, ...throughAliases(property).slice(0, MAX_ALIASES)];
  const schemas = await file.evaluate((run) => uses.flatMap((use) => declarationsOf(root, use, run)));
  const locations = await Promise.all(schemas.map((schema) => schemaLocation(file, schema.file, schema.path)));
  const distinct = new Map(locations.map((location) => [JSON.stringify(location), location]));
  return [...distinct.values()].map((location) => linkFrom(file, keyPlace(property), location));
}

/** The most specific that there are: by name, then by pattern, then for any key. */
function declarationsOf(root: Schema, property: Place<PropertyNode>, run: Run): Schema[] {
  const { name } = property.node;
  for (const selector of [INTENDED, ANY]) {
    const owners = schemasAt(root, property.parent!, run, selector);
    const named = owners.flatMap((owner) => owner.child('properties', name) ?? []);
    const found = named.length ? named : childSchemas(owners, name, run).filter(({ raw }) => raw !== false);
    // `true` and `{}` often only admit a key that another subschema describes.
    const described = found.filter(({ keywords }) => Object.keys(keywords).length > 0);
    if (found.length) return described.length ? described : found;
  }
  return [];
}
