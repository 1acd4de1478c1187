import { dependentNames } from '../../schema/compare/formula/translate.js';
import { formatOf } from '../../schema/evaluate/formats.js';
import { typesOf, valuesOf } from '../../schema/evaluate/keywords/values.js';
import { isNumeric } from '../../schema/evaluate/numbers.js';
import type { Schema } from '../../schema/schema.js';
import {
  count,
  join,
  joinSome,
  quote,
  quoteAll,
  showPattern,
  showValue,
  TYPE_NAMES,
} from '../diagnostics/message-text.js';

const SIZE_NOUNS: Readonly<Record<string, string>> = { Length: 'character', Items: 'item', Properties: 'key' };

/** What a keyword demands, as words that can follow "must", such as "be at most 10". */
export function describeDemand(schema: Schema, keyword: string, entry: string | number | undefined): string {
  const { keywords } = schema;
  const [, side, sized = ''] = /^(min|max)(Length|Items|Properties)$/.exec(keyword) ?? [];
  if (side)
    return `have at ${side === 'min' ? 'least' : 'most'} ${count(Number(keywords[keyword]), SIZE_NOUNS[sized]!)}`;
  switch (keyword) {
    case 'type':
      return `be ${join(
        typesOf(schema)!.map((type) => TYPE_NAMES[type]!),
        'or',
      )}`;
    case 'const':
    case 'enum':
      return `be ${joinSome(valuesOf(schema)!.map(showValue), 'or') || 'absent'}`;
    case 'minimum':
    case 'exclusiveMinimum':
      return describeBound(
        schema,
        keyword === 'minimum',
        ['minimum', 'exclusiveMinimum'],
        ['at least', 'greater than'],
      );
    case 'maximum':
    case 'exclusiveMaximum':
      return describeBound(schema, keyword === 'maximum', ['maximum', 'exclusiveMaximum'], ['at most', 'less than']);
    case 'multipleOf':
      return `be a multiple of ${showValue(keywords.multipleOf!)}`;
    case 'pattern':
      return `match the pattern ${showPattern(schema.text('pattern')!)}`;
    case 'format':
      return `be ${formatOf(schema.dialect, schema.text('format')!)!.description}`;
    case 'uniqueItems':
      return 'have no item twice';
    case 'contains':
      return `have at least ${count(Number(keywords.minContains ?? 1), 'item')} of the kind that "contains" describes`;
    case 'maxContains':
      return `have at most ${count(Number(keywords.maxContains), 'item')} of the kind that "contains" describes`;
    case 'dependencies':
    case 'dependentRequired': {
      const names = ['dependencies', 'dependentRequired'].flatMap((each) =>
        keywords[each] ? dependentNames(schema, each, String(entry)) : [],
      );
      return `have ${quoteAll(names)} where it has ${quote(String(entry))}`;
    }
    case 'anyOf':
    case 'oneOf':
      return 'match one of the alternatives';
    case 'default':
      return 'fit with its defaults filled in';
    case 'not':
      return 'differ from what "not" describes';
    case 'unevaluatedProperties':
    case 'unevaluatedItems': {
      const others = keyword === 'unevaluatedItems' ? 'items' : 'keys';
      return keywords[keyword] === false
        ? `have only the ${others} that are described`
        : `follow the rule for its other ${others}`;
    }
    default:
      return keyword.startsWith('$') ? `match ${quote(schema.text(keyword) ?? '')}` : `follow ${quote(keyword)}`;
  }
}

/** An edit may replace one of the two keywords by the other, so this says whichever the subschema has. */
function describeBound(
  { keywords }: Schema,
  prefersInclusive: boolean,
  names: readonly string[],
  words: readonly string[],
): string {
  const [limit, strictLimit] = names.map((name) => keywords[name]);
  const isStrict = isNumeric(strictLimit) && !(prefersInclusive && isNumeric(limit));
  return `be ${words[Number(isStrict || strictLimit === true)]} ${showValue(isStrict ? strictLimit : limit!)}`;
}
