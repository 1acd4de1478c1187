import { isWebUri } from '../../../base/uri.js';
import type { ScalarNode } from '../../../syntax/tree.js';
import type { Check, Checks, Evaluation } from '../evaluation.js';
import { formatOf } from '../formats.js';
import { compareNumbers, isMultipleOf, isNumeric, numericOf } from '../numbers.js';
import type { Pattern } from '../patterns.js';
import type { Schema } from '../../schema.js';
import { sizeChecks } from './sizes.js';

export function scalarChecks(schema: Schema): Checks<ScalarNode> {
  return [
    boundCheck(schema, 'minimum', false, schema.active('exclusiveMinimum') === true),
    boundCheck(schema, 'maximum', true, schema.active('exclusiveMaximum') === true),
    boundCheck(schema, 'exclusiveMinimum', false, true),
    boundCheck(schema, 'exclusiveMaximum', true, true),
    multipleCheck(schema),
    ...sizeChecks<ScalarNode>(schema, 'Length', ({ value }) =>
      typeof value === 'string' ? codePoints(value) : undefined,
    ),
    patternCheck(schema),
    formatCheck(schema),
  ];
}

const codePoints = (text: string) => text.length - (text.match(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g)?.length ?? 0);

function boundCheck(
  schema: Schema,
  keyword: string,
  upper: boolean,
  exclusive: boolean,
): Check<ScalarNode> | undefined {
  const limit = schema.active(keyword);
  if (!isNumeric(limit)) return undefined;
  return (node, evaluation) => {
    if (typeof node.value !== 'number') return;
    const room = compareNumbers(numericOf(node), limit) * (upper ? -1 : 1);
    if (!(exclusive ? room > 0 : room >= 0)) evaluation.fail(keyword, { kind: 'bound', limit, exclusive, upper });
  };
}

function multipleCheck(schema: Schema): Check<ScalarNode> | undefined {
  const divisor = schema.active('multipleOf');
  if (!isNumeric(divisor) || !(compareNumbers(divisor, 0) > 0)) return undefined;
  return (node, evaluation) => {
    if (typeof node.value !== 'number' || isMultipleOf(numericOf(node), divisor)) return;
    evaluation.fail('multipleOf', { kind: 'multiple', divisor });
  };
}

/** Undefined, with a notice, where the pattern cannot be used. */
export function testPattern(
  pattern: Pattern,
  text: string,
  keyword: string,
  evaluation: Evaluation,
): boolean | undefined {
  const result = pattern.test(text, evaluation.run);
  if (result === undefined) {
    evaluation.markUnsure();
    evaluation.notice(keyword, { kind: 'schema-error', code: 'unusable-pattern', message: pattern.error! });
  }
  return result;
}

function patternCheck(schema: Schema): Check<ScalarNode> | undefined {
  const source = schema.active('pattern');
  if (typeof source !== 'string') return undefined;
  const pattern = schema.pattern(source, schema.dialect.ignoresCase?.(schema.keywords));
  return ({ value }, evaluation) => {
    if (typeof value !== 'string' || testPattern(pattern, value, 'pattern', evaluation) !== false) return;
    evaluation.fail('pattern', { kind: 'pattern', pattern: source });
  };
}

function formatCheck(schema: Schema): Check<ScalarNode> | undefined {
  const name = schema.active('format');
  const format = typeof name === 'string' && schema.scope.graph.options.checkFormats && formatOf(schema.dialect, name);
  if (!format) return undefined;
  const test = (isWebUri(schema.file.uri) && format.lenientTest) || format.test;
  return ({ value }, evaluation) => {
    if (typeof value !== 'string') return;
    const result = test(value, evaluation.run, schema.dialect.draft);
    if (result === undefined) evaluation.markUnsure();
    else if (!result) evaluation.fail('format', { kind: 'format', format: name });
  };
}
