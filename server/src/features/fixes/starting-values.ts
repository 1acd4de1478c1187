// Values for keys that a fix adds: what the schema suggests, or else the simplest value of the right type.
import { childSchemas, expand, type BranchSelector } from '../../schema/applicable/applicable.js';
import { INTENDED, schemasAt } from '../../schema/suggest/schemas-at.js';
import { matches } from '../../schema/evaluate/evaluate.js';
import { namesIn } from '../../schema/evaluate/keywords/objects.js';
import { typesOf, valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { parse } from '../../syntax/parse.js';
import type { Place } from '../../syntax/place.js';
import { resolve, UNKNOWN_VALUE, type ValueNode } from '../../syntax/tree.js';
import { isValueList, type Value } from '../../syntax/value.js';
import type { FileContext } from '../context.js';

const MAX_DEPTH = 4;
const MAX_ITEMS = 8;
const MAX_CANDIDATES = 20;

const FIRST_BRANCH: BranchSelector = {
  branches: (owner, keyword) => owner.list(keyword).slice(0, 1),
  consequences: () => [],
  depends: () => false,
};

/** @param requiredBy the subschema that requires the keys, which identifies the intended branch */
export async function startingValues(
  file: FileContext,
  object: Place<ValueNode>,
  names: readonly string[],
  requiredBy: Schema | undefined,
): Promise<Map<string, Value>> {
  const root = (await file.schemaOfDocument(object.document))?.schema;
  return file.evaluate((run) => {
    const own = requiredBy ? expand([requiredBy], resolve(object.node), run, INTENDED) : [];
    const schemas = [...new Set([...own, ...(root ? schemasAt(root, object, run) : [])])];
    return new Map(names.map((name) => [name, valueFor(childSchemas(schemas, name, run), run, [])]));
  });
}

/** @param ancestors the subschemas of the enclosing values, to stop at one that requires itself */
function valueFor(direct: readonly Schema[], run: Run, ancestors: readonly (readonly Schema[])[]): Value {
  const schemas = expand(direct, UNKNOWN_VALUE, run, FIRST_BRANCH);
  const suggested = [
    ...schemas.map(({ keywords }) => keywords.default),
    ...schemas.flatMap((schema) => valuesOf(schema) ?? []),
  ];
  const examples = schemas.flatMap(({ keywords }) => (isValueList(keywords.examples) ? keywords.examples : []));
  const isValid = (value: Value | undefined): value is Value => value !== undefined && isValidUnder(direct, value, run);
  const chosen = suggested
    .filter((value) => value !== undefined)
    .slice(0, MAX_CANDIDATES)
    .find(isValid);
  if (chosen !== undefined) return chosen;
  const isCircular = direct.some((schema) => ancestors.some((outer) => outer.includes(schema)));
  const simplest = simplestValue(
    schemas,
    run,
    isCircular || ancestors.length >= MAX_DEPTH ? undefined : [...ancestors, direct],
  );
  return [simplest, ...examples.slice(0, MAX_CANDIDATES)].find(isValid) ?? simplest;
}

function isValidUnder(schemas: readonly Schema[], value: Value, run: Run): boolean {
  const { root } = parse(JSON.stringify(value), { format: 'json', yamlVersion: '1.2' }).documents[0]!;
  return root !== undefined && schemas.every((schema) => matches(schema, resolve(root), run));
}

/** Without `ancestors`, collections stay empty. */
function simplestValue(schemas: readonly Schema[], run: Run, ancestors?: readonly (readonly Schema[])[]): Value {
  const child = (step: string | number) => valueFor(childSchemas(schemas, step, run), run, ancestors!);
  switch (likeliestType(schemas)) {
    case 'object': {
      const required = ancestors ? schemas.flatMap((schema) => namesIn(schema.active('required'))) : [];
      return Object.fromEntries([...new Set(required)].map((name) => [name, child(name)]));
    }
    case 'array': {
      const length = ancestors ? Math.min(MAX_ITEMS, Math.max(0, ...numbersAt(schemas, 'minItems'))) : 0;
      return Array.from({ length }, (_, index) => child(index));
    }
    case 'integer':
    case 'number':
      return nearestToZero(schemas, run);
    case 'boolean':
      return false;
    case 'null':
      return null;
    default:
      return '';
  }
}

function likeliestType(schemas: readonly Schema[]): string | undefined {
  const [first = [], ...others] = schemas.map(typesOf).filter((types) => types !== undefined);
  const shared = first.filter((type) => others.every((types) => types.includes(type)));
  const has = (keyword: string) => schemas.some(({ keywords }) => keywords[keyword] !== undefined);
  const implied = has('properties') || has('required') ? 'object' : has('items') ? 'array' : undefined;
  return shared.find((type) => type !== 'null') ?? first[0] ?? implied;
}

const numbersAt = (schemas: readonly Schema[], keyword: string): number[] =>
  schemas.map((schema) => schema.active(keyword)).filter((value) => typeof value === 'number');

function nearestToZero(schemas: readonly Schema[], run: Run): number {
  const limits = ['minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum'].flatMap((name) =>
    numbersAt(schemas, name),
  );
  const [step = 1] = numbersAt(schemas, 'multipleOf');
  const near = limits.flatMap((limit) => [
    limit,
    (Math.floor(limit / step) + 1) * step,
    (Math.ceil(limit / step) - 1) * step,
  ]);
  const middle = (Math.min(...limits) + Math.max(...limits)) / 2;
  const candidates = [0, ...near.sort((a, b) => Math.abs(a) - Math.abs(b)), middle].filter(Number.isFinite);
  return candidates.find((value) => isValidUnder(schemas, value, run)) ?? 0;
}
