// What a value may be: its type, allowed values, default, limits and examples.
import { valuesOf } from '../../schema/evaluate/keywords/values.js';
import { everyBranchHas, schemasIn, type SchemaExpression } from '../../schema/applicable/expression.js';
import { isAnyType, jsonOf, namedValues, typesIn, type NamedValue } from '../../schema/suggest/values.js';
import type { Value } from '../../syntax/value.js';
import type { Writer } from '../../syntax/write/writer.js';
import { descriptionAmong } from './descriptions.js';
import { limitsOf } from './limits.js';
import type { Markup } from './markup.js';

const MAX_VALUES = 20;
const MAX_EXAMPLES = 5;
const MAX_INLINE_LENGTH = 80;

/** Such as `string | array`. Undefined where any type will do. */
export function typeSummary(unfolded: SchemaExpression): string | undefined {
  const types = typesIn(unfolded);
  return isAnyType(types) || !types.length ? undefined : types.join(' | ');
}

/** The first few that differ, and whether there are more. */
function distinct(values: readonly NamedValue[], most: number): [NamedValue[], boolean] {
  const found = new Map<string, NamedValue>();
  for (const named of values) {
    const id = jsonOf(named.value);
    if (!found.has(id) && found.size === most) return [[...found.values()], true];
    if (!found.has(id)) found.set(id, named);
  }
  return [[...found.values()], false];
}

export interface HoveredValue {
  /** The value's subschemas, with all of their branches. */
  readonly possible: SchemaExpression;
  /** The same, with only the branches that the written value is meant to match. */
  readonly intended: SchemaExpression;
  /** The descriptions that are shown already. */
  readonly shown: readonly (string | undefined)[];
  /** The written value, where it is a scalar. */
  readonly current: Value | undefined;
}

export class ConstraintSummary {
  constructor(
    private readonly hovered: HoveredValue,
    private readonly markup: Markup,
    private readonly writer: Writer,
    private readonly language: string,
  ) {}

  paragraphs(): (string | undefined)[] {
    const { possible, intended } = this.hovered;
    const type = typeSummary(possible);
    const limits = [
      ...new Set(schemasIn(intended).flatMap((schema) => limitsOf(schema, this.markup).map(({ text }) => text))),
    ];
    return [
      type && `Type: ${this.markup.code(type)}`,
      this.access(),
      this.allowed(),
      this.listed('Default', 'default', 1),
      limits.length ? `Limits: ${limits.join(', ')}` : undefined,
      this.listed('Examples', 'examples', MAX_EXAMPLES),
    ];
  }

  private inline(value: Value): string {
    return this.markup.code(this.writer.value(value, { indent: '', flow: typeof value === 'object' }));
  }

  private access(): string | undefined {
    const isSet = (keyword: string) =>
      schemasIn(this.hovered.intended).some(({ keywords }) => keywords[keyword] === true);
    return isSet('readOnly') ? 'Read-only' : isSet('writeOnly') ? 'Write-only' : undefined;
  }

  private allowed(): string | undefined {
    const { possible, shown, current } = this.hovered;
    const all = namedValues(possible).filter(({ keyword }) => keyword === 'const' || keyword === 'enum');
    const [values, more] = distinct(all, MAX_VALUES);
    if (!values.length) return undefined;
    const written =
      more && !values.some(({ value }) => value === current) && all.find(({ value }) => value === current);
    if (written) values.unshift(written);
    const heading = everyBranchHas(possible, (schema) => valuesOf(schema) !== undefined)
      ? 'Allowed values'
      : 'Known values';
    const notes = values
      .map(({ value }) => descriptionAmong(all, value, this.markup))
      .map((note) => (shown.includes(note) ? undefined : note));
    const entries = values.map(
      ({ value }, at) => this.inline(value) + (notes[at] ? `: ${this.nested(notes[at])}` : ''),
    );
    if (more) entries.push(`and ${all.length - values.length} more`);
    return notes.some(Boolean) ? `${heading}:\n\n- ${entries.join('\n- ')}` : `${heading}: ${entries.join(', ')}`;
  }

  /** A description as part of a list item. Code blocks have to start at the margin, so only what precedes one is kept. */
  private nested(note: string): string {
    return note
      .split(/^```/m)[0]!
      .trim()
      .replace(/\n(?=.)/g, '\n  ');
  }

  private listed(heading: string, wanted: NamedValue['keyword'], most: number): string | undefined {
    const { possible, intended } = this.hovered;
    const of = (expression: SchemaExpression) => namedValues(expression).filter(({ keyword }) => keyword === wanted);
    const own = of(intended);
    const values = distinct(own.length ? own : of(possible), most)[0].map(({ value }) => value);
    if (!values.length) return undefined;
    if (values.every((value) => typeof value !== 'object' || jsonOf(value).length <= MAX_INLINE_LENGTH)) {
      return `${heading}: ${values.map((value) => this.inline(value)).join(', ')}`;
    }
    return [`${heading}:`, ...values.map((value) => this.markup.block(this.writer.value(value), this.language))].join(
      '\n\n',
    );
  }
}
