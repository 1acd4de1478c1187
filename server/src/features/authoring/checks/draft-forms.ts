// Keywords of this draft that are written the way another draft wants them.
import type { Draft } from '../../../schema/dialect.js';
import { draftName } from '../../../schema/meta/keyword-docs.js';
import { compareNumbers, isNumeric } from '../../../schema/evaluate/numbers.js';
import { isValueList, isValueMap, type ValueMap } from '../../../syntax/value.js';
import { removing, renaming, type LintFinding, type LintFix, type LintEdit } from '../lint-finding.js';
import { declaring } from './draft-keywords.js';

export function wrongDraftForms(
  raw: ValueMap,
  { draft, declared }: { draft: Draft; declared: boolean },
): LintFinding[] {
  const exclusive = draft === 4 ? numberAsExclusive : flagAsExclusive;
  const forms = [
    ...(draft === 2020 ? itemsList(raw) : []),
    ...(draft >= 2019 ? fragmentAsId(raw, draft) : []),
    ...exclusive(raw, 'exclusiveMinimum', 'minimum', draft),
    ...exclusive(raw, 'exclusiveMaximum', 'maximum', draft),
  ];
  const why = declared ? '' : ` This schema names no draft in "$schema", so it is read as ${draftName(draft)}.`;
  return [...forms.map((form) => ({ ...form, message: form.message + why })), ...requiredFlags(raw)];
}

const finding = (path: readonly string[], message: string, ...fixes: LintFix[]): LintFinding[] => [
  { code: 'wrong-draft', message, path, onKey: true, fixes },
];

function itemsList(raw: ValueMap): LintFinding[] {
  if (!isValueList(raw.items)) return [];
  const message = 'In draft 2020-12, "items" takes one schema. For a schema at each position, use "prefixItems".';
  const rest: LintEdit[] =
    raw.additionalItems === undefined ? [] : [{ do: 'rename', path: ['additionalItems'], name: 'items' }];
  return finding(['items'], message, renaming('items', 'prefixItems', ...rest), declaring(7));
}

function fragmentAsId({ $id }: ValueMap, draft: Draft): LintFinding[] {
  if (typeof $id !== 'string' || !/^#./.test($id)) return [];
  const message = `In ${draftName(draft)}, "$id" cannot be a fragment. To name a subschema, use "$anchor".`;
  const asAnchor = renaming('$id', '$anchor', { do: 'set', path: ['$id'], value: $id.slice(1) });
  return finding(['$id'], message, /^#[a-z][\w.-]*$/i.test($id) ? asAnchor : removing('$id'));
}

function flagAsExclusive(raw: ValueMap, keyword: string, limit: string, draft: Draft): LintFinding[] {
  const [flag, value] = [raw[keyword], raw[limit]];
  if (typeof flag !== 'boolean') return [];
  const message = `In ${draftName(draft)}, "${keyword}" is the limit itself, a number. Only draft 4 takes ${flag} here.`;
  if (!flag || !isNumeric(value)) return finding([keyword], message, removing(keyword));
  return finding([keyword], message, {
    title: `Change to "${keyword}": ${String(value)}`,
    steps: [
      { do: 'remove', path: [keyword] },
      { do: 'rename', path: [limit], name: keyword },
    ],
  });
}

function numberAsExclusive(raw: ValueMap, keyword: string, limit: string): LintFinding[] {
  const [value, inclusive] = [raw[keyword], raw[limit]];
  if (!isNumeric(value)) return [];
  const message = `In draft 4, "${keyword}" is true or false, and the number goes in "${limit}".`;
  const isRedundant = isNumeric(inclusive) && compareNumbers(inclusive, value) * (limit === 'minimum' ? 1 : -1) > 0;
  if (isRedundant) return finding([keyword], message, removing(keyword));
  return finding([keyword], message, {
    title: `Move the number to "${limit}"`,
    steps: [
      { do: 'set', path: [keyword], value: true },
      { do: 'set', path: [limit], value },
    ],
  });
}

function requiredFlags({ properties, required }: ValueMap): LintFinding[] {
  if (!isValueMap(properties)) return [];
  return Object.entries(properties).flatMap(([name, property]) => {
    if (!isValueMap(property) || typeof property.required !== 'boolean') return [];
    const path = ['properties', name, 'required'];
    const message = `"required": ${property.required} is from draft 3. List required keys in "required", beside "properties".`;
    const removal: LintEdit = { do: 'remove', path };
    if (!property.required || (isValueList(required) && required.includes(name))) {
      return finding(path, message, { title: 'Remove "required"', steps: [removal] });
    }
    const steps: LintEdit[] = [removal, { do: 'append', path: ['required'], value: name }];
    return finding(path, message, { title: `List "${name}" in "required"`, steps });
  });
}
