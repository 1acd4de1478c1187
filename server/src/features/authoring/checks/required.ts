// A name in `required` that no subschema of the same object declares, and that is nearly one that is declared.
import { namesIn } from '../../../schema/evaluate/keywords/objects.js';
import type { Resource } from '../../../schema/references/resources.js';
import { nearest } from '../../../base/similarity.js';
import { isValueList, isValueMap, type Value, type ValueMap } from '../../../syntax/value.js';
import { setting, type LintFinding } from '../lint-finding.js';
import { isComplete } from '../plain-values.js';
import type { ReferenceMemo, LiveReferences } from '../live-references.js';
import { ownerOf, SAME_VALUE, SAME_VALUE_BY_KEY, type Subschema } from '../subschemas.js';

/** All the keys that an object's subschemas declare, and the guesses made from them so far. */
interface DeclaredKeys {
  readonly names: Set<string>;
  readonly guesses: Map<string, string | undefined>;
  /** Keys may be declared where we cannot see them. */
  open: boolean;
}

const declaredBy: ReferenceMemo<DeclaredKeys> = new WeakMap();

/** The required names that the `properties` beside them do not have. */
export function undeclaredRequired({ required, properties }: ValueMap): string[] {
  return namesIn(required).filter((name) => !isValueMap(properties) || !Object.hasOwn(properties, name));
}

export function misspeltRequired(subschema: Subschema, references: LiveReferences): LintFinding[] {
  const { raw } = subschema.summary;
  const { required } = raw;
  const undeclared = undeclaredRequired(raw);
  if (!undeclared.length || !isValueList(required)) return [];
  const { summary, resource } = ownerOf(subschema);
  const declared = references.memoise(declaredBy, summary.raw, [resource.uri], () =>
    collectDeclaredKeys(summary.raw, resource, references),
  );
  return undeclared.flatMap((name) => {
    if (declared.open || declared.names.has(name)) return [];
    if (!declared.guesses.has(name)) declared.guesses.set(name, nearest(name, declared.names, 'sure'));
    const meant = declared.guesses.get(name);
    if (meant === undefined || required.includes(meant)) return [];
    const path = ['required', required.indexOf(name)];
    const message = `"${name}" is required, but no property has that name. Did you mean "${meant}"?`;
    return { code: 'misspelt-required', message, path, fixes: [setting(path, meant)] };
  });
}

function collectDeclaredKeys(root: ValueMap, base: Resource, references: LiveReferences): DeclaredKeys {
  const declared: DeclaredKeys = { names: new Set(), guesses: new Map(), open: false };
  const pending = new Map<Value | undefined, Resource>([[root, base]]);
  for (const [raw, outer] of pending) {
    if (!isValueMap(raw)) continue;
    const resource = outer.index.resourceAt(raw) ?? outer;
    const properties = isValueMap(raw.properties) ? raw.properties : {};
    for (const name in properties) declared.names.add(name);
    const target = references.locationOf(raw.$ref, resource);
    if (target) pending.set(target.raw, target.resource);
    declared.open ||= (raw.$ref !== undefined && !target) || !isComplete(raw) || !isComplete(properties);
    const maps = SAME_VALUE_BY_KEY.map((keyword) => raw[keyword]).filter(isValueMap);
    const inner = [...SAME_VALUE.map((keyword) => raw[keyword]), ...maps.flatMap((map) => Object.values(map))];
    for (const child of inner.flat()) pending.set(child, resource);
  }
  return declared;
}
