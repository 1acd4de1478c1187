// The entries of an object's keys and of a list's items.
import { itemRules } from '../../schema/evaluate/keywords/arrays.js';
import { activeChild } from '../../schema/evaluate/keywords/combinators.js';
import { namesIn } from '../../schema/evaluate/keywords/objects.js';
import type { Schema } from '../../schema/schema.js';
import { activeNames } from '../../schema/subschemas.js';
import { code, pathStep, type DocsEntry } from './entry.js';
import { fitsOneLine, saysMoreThanType, summaryOf } from './one-line.js';

/** Makes the entry of a value inside the owner's. `step` is a key, `*`, `[]` or an index such as `[0]`. */
type DescribeInner = (step: string, schemas: readonly Schema[]) => DocsEntry;

export const requiredKeys = (schema: Schema): string[] => namesIn(schema.active('required'));

/** @param required all keys that the object must have, whichever subschema says so */
export function addKeys(
  owner: DocsEntry,
  parts: readonly Schema[],
  required: readonly string[],
  describe: DescribeInner,
): void {
  const { facts, children } = owner;
  const byKey = (keyword: string) => {
    const schemas = new Map<string, Schema[]>();
    for (const part of parts) {
      for (const key of activeNames(part, keyword)) {
        const value = part.child(keyword, key);
        if (value) schemas.set(key, [...(schemas.get(key) ?? []), value]);
      }
    }
    return schemas;
  };
  const properties = byKey('properties');
  for (const [key, schemas] of properties) {
    children.push(Object.assign(describe(pathStep(key), schemas), { isRequired: required.includes(key) }));
  }
  const unlisted = [...new Set(parts.flatMap(requiredKeys))].filter((key) => !properties.has(key));
  if (unlisted.length) facts.push({ label: 'Required keys', content: unlisted.map(code).join(', ') });

  const patterns = byKey('patternProperties');
  for (const [pattern, schemas] of patterns) {
    const entry = describe('*', schemas);
    entry.facts.unshift({ label: 'Key', content: `any that matches ${code(pattern)}` });
    children.push(entry);
  }
  const others = parts.flatMap(
    (part) => activeChild(part, 'additionalProperties') ?? activeChild(part, 'unevaluatedProperties') ?? [],
  );
  if (
    others.some(({ raw }) => raw === false) ||
    (!others.length && parts.some((part) => part.dialect.closes?.(part.keywords)))
  ) {
    facts.push({ label: 'Other keys', content: 'not allowed' });
  } else if (others.length) {
    const entry = describe('*', others);
    const hasListedKeys = properties.size + patterns.size > 0;
    if (!fitsOneLine(entry)) children.push(entry);
    else if (hasListedKeys || saysMoreThanType(entry) || !owner.type.includes(entry.type)) {
      facts.push({ label: hasListedKeys ? 'Other keys' : 'Each value', content: summaryOf(entry) });
    }
  }
}

export function addItems(owner: DocsEntry, parts: readonly Schema[], describe: DescribeInner): void {
  const { facts, children, type } = owner;
  const rules = parts.map((part) => itemRules(part));
  const length = Math.max(0, ...rules.map(({ leading }) => leading.length));
  for (let index = 0; index < length; index++) {
    children.push(
      describe(
        `[${index}]`,
        rules.flatMap(({ leading }) => leading[index] ?? []),
      ),
    );
  }
  const rest = parts.flatMap((part, index) => rules[index]!.rest ?? activeChild(part, 'unevaluatedItems') ?? []);
  if (!rest.length) return;
  const entry = describe('[]', rest);
  if (!fitsOneLine(entry)) children.push(entry);
  else if (saysMoreThanType(entry) || (entry.type && (length || !type.includes(entry.type)))) {
    facts.push({ label: length ? 'Further items' : 'Each item', content: summaryOf(entry) });
  }
}
