import type { Location, LocationLink } from 'vscode-languageserver-types';
import { ANY, childSchemas, INTENDED, schemasAt } from '../../schema/suggest/applicable.js';
import { draftOf } from '../../schema/dialect.js';
import { SchemaFile } from '../../schema/references/schema-file.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { marksOf } from '../../workspace/choice/modeline.js';
import { contentSpan } from '../../syntax/format/strings.js';
import { isKey, isKind, keyPlace, type Place } from '../../syntax/place.js';
import { anchorAt, throughAliases } from '../../syntax/search/anchors.js';
import { documentAt, type Span } from '../../syntax/source.js';
import type { PropertyNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import { schemaLocation, viewableUri } from '../schema-location.js';
import { declaredSchemas } from './declared-schemas.js';
import { Resolver } from './resolver.js';
import type { Sheet, Trail } from './resources.js';
import { isApi, isEntry } from './roles.js';
import { memberAt, referenceAt } from './symbols.js';
import { WorkspaceShelf } from './workspace-shelf.js';

const MOST_ALIASES = 20;

export async function definition(file: FileContext, offset: number): Promise<LocationLink[]> {
  const anchor = anchorAt(file.source, offset);
  if (anchor) {
    const whole = { start: anchor.anchor.start - 1, end: Math.max(anchor.anchor.end, anchor.value.end) };
    return [await linkTo(file, anchor.origin, file, whole, anchor.anchor)];
  }
  const reference = referenceAt(file, offset);
  if (reference) {
    const trail = await resolverFor(file).follow(file, reference.owner, reference.uri);
    return linksAlong(file, contentSpan(reference.place), trail);
  }
  const declared = declaredSchemas(file, documentAt(file.source, offset)).find(
    ({ start, end }) => start <= offset && offset <= end,
  );
  if (declared) return linksToSchema(file, declared, declared.uri);
  const member = memberAt(file, offset);
  if (!member || !isKey(member.place)) return [];
  // An entry is its own definition, which makes editors offer its references.
  if (isEntry(member.property) && (await isReferable(file, member.property))) {
    return [await linkTo(file, member.place, file, member.property, member.place)];
  }
  return keyDefinitions(file, member.property);
}

/** Other kinds of file have a `definitions` key too, and their schema describes what is under it. */
const isReferable = async (file: FileContext, entry: Place<PropertyNode>): Promise<boolean> =>
  isApi(entry) ||
  draftOf(marksOf(entry.document.root).$schema) !== undefined ||
  !!(await file.bindingOf(entry.document))?.choice.uris.some((uri) => draftOf(uri));

function resolverFor(file: FileContext): Resolver {
  const shelf = new WorkspaceShelf(file);
  return new Resolver({
    local: (uri) => shelf.local(uri),
    declaring: (id, fromUri) => shelf.declaring(id, fromUri),
    remote: (uri) => file.workspace.registry.fileAt(uri).catch(() => undefined),
  });
}

async function linkTo(file: FileContext, origin: Span, sheet: Sheet, whole: Span, name: Span): Promise<LocationLink> {
  return {
    originSelectionRange: file.rangeOf(origin),
    targetUri: sheet instanceof SchemaFile ? await viewableUri(file, sheet) : sheet.uri,
    targetRange: sheet.rangeOf(whole),
    targetSelectionRange: sheet.rangeOf(name),
  };
}

async function linksAlong(file: FileContext, origin: Span, trail: Trail | undefined): Promise<LocationLink[]> {
  if (!trail?.target) return [];
  const { sheet, target } = trail;
  const { parent, start } = target;
  const [whole, name] = isKind(parent, 'property') ? [parent, keyPlace(parent)] : [target, { start, end: start }];
  return [await linkTo(file, origin, sheet, whole, name)];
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
  const root = (await file.bindingOf(property.document))?.schema;
  if (!root || property.node.role === 'merge') return [];
  // A block that is there to be repeated has its meaning where it is used.
  const uses = [property, ...throughAliases(property).slice(0, MOST_ALIASES)];
  const schemas = await file.evaluate((run) => uses.flatMap((use) => declarationsOf(root, use, run)));
  const locations = await Promise.all(schemas.map((schema) => schemaLocation(file, schema.file, schema.path)));
  const distinct = new Map(locations.map((location) => [JSON.stringify(location), location]));
  return [...distinct.values()].map((location) => linkFrom(file, keyPlace(property), location));
}

/** The most specific that there are: by name, then by pattern, then for any key. */
function declarationsOf(root: Schema, property: Place<PropertyNode>, run: Run): Schema[] {
  const { name } = property.node;
  for (const chooser of [INTENDED, ANY]) {
    const owners = schemasAt(root, property.parent!, run, chooser);
    const named = owners.flatMap((owner) => owner.child('properties', name) ?? []);
    const found = named.length ? named : childSchemas(owners, name, run).filter(({ raw }) => raw !== false);
    // `true` and `{}` often only admit a key that another subschema describes.
    const telling = found.filter(({ keywords }) => Object.keys(keywords).length > 0);
    if (found.length) return telling.length ? telling : found;
  }
  return [];
}
