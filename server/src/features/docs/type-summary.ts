// A value's type in a few words, such as "string or array of string".
import { itemRules } from '../../schema/evaluate/keywords/arrays.js';
import { activeChild } from '../../schema/evaluate/keywords/combinators.js';
import { typeOfValue, typesOf, valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Schema } from '../../schema/schema.js';
import type { Value } from '../../syntax/value.js';
import { join } from '../diagnostics/message-text.js';
import { activeNames } from '../../schema/subschemas.js';
import { branchesOf, type Conjunction, type Sections } from './sections.js';

const MAX_ALTERNATIVES = 5;

const allBranches = (schema: Schema) => [...branchesOf(schema, 'oneOf'), ...branchesOf(schema, 'anyOf')];

const narrowestType = (value: Value) => (Number.isInteger(value) ? 'integer' : typeOfValue(value));

/** The types that all parts allow by their own keywords. Undefined where none of them says. */
function declaredTypes(parts: readonly Schema[]): string[] | undefined {
  const lists = parts
    .map((part) => typesOf(part) ?? valuesOf(part)?.map(narrowestType))
    .filter((list) => list !== undefined);
  const allows = (list: readonly string[], type: string) =>
    list.includes(type) || (type === 'integer' && list.includes('number'));
  const types = [...new Set(lists.flat())].filter((type) => lists.every((list) => allows(list, type)));
  return lists.length ? types.filter((type) => type !== 'integer' || !types.includes('number')) : undefined;
}

/** What those who write a file would take a subschema with no `type` for. */
function impliedTypes(parts: readonly Schema[]): string[] {
  const has = (...keywords: string[]) => parts.some((part) => keywords.some((keyword) => part.active(keyword)));
  if (has('properties', 'patternProperties', 'additionalProperties')) return ['object'];
  return has('items', 'prefixItems') ? ['array'] : [];
}

export class TypeSummaries {
  constructor(
    private readonly sections: Sections,
    private readonly link: (section: Schema) => string,
  ) {}

  /** Empty where any type will do. */
  of(conjunction: Conjunction): string {
    // In "array of string or number" it would be unclear what the "or" joins.
    const types = this.alternatives(conjunction).toSorted((a, b) => Number(a.includes(' ')) - Number(b.includes(' ')));
    const shown = types.length > MAX_ALTERNATIVES + 1 ? [...types.slice(0, MAX_ALTERNATIVES), 'others'] : types;
    return join(shown, 'or');
  }

  /** Whether the summary is the link to the one section that says what the value is. */
  isLink({ parts, sections }: Conjunction): boolean {
    return sections.length === 1 && !impliedTypes(parts).length && !parts.some((part) => allBranches(part).length);
  }

  private alternatives(conjunction: Conjunction): string[] {
    const { parts, sections } = conjunction;
    if (this.isLink(conjunction)) return [this.link(sections[0]!)];
    const declared = declaredTypes(parts);
    if (declared) return declared.map((type) => this.withContent(type, parts));
    for (const branches of parts.map(allBranches)) {
      const types = branches.map((branch) => this.alternatives(this.sections.conjunction([branch])));
      if (types.length && types.every((each) => each.length)) return [...new Set(types.flat())];
    }
    const implied = declaredTypes(sections) ?? impliedTypes([...parts, ...sections]);
    return implied.map((type) => this.withContent(type, parts));
  }

  private withContent(type: string, parts: readonly Schema[]): string {
    const isUniform = (part: Schema) =>
      type === 'array'
        ? !itemRules(part).leading.length
        : !activeNames(part, 'properties').length && !part.active('patternProperties');
    if ((type !== 'array' && type !== 'object') || !parts.every(isUniform)) return type;
    const contents = parts.flatMap(
      (part) => (type === 'array' ? itemRules(part).rest : activeChild(part, 'additionalProperties')) ?? [],
    );
    const inner = this.sections.conjunction(contents);
    const summary = this.of(inner);
    if (!summary) return type;
    return `${type === 'array' ? 'array' : 'map'} of ${summary.includes(' or ') ? `(${summary})` : summary}`;
  }
}
