// CEL in admission policies. Types are not checked, only that an expression reads variables that exist.
import { nearest } from '../../../base/similarity.js';
import { didYouMean, quote } from '../../../features/diagnostics/message-text.js';
import { celSyntaxError, parseCel } from '../cel/parser.js';
import { namesIn } from './checks.js';
import type { Field } from './field.js';

const VARIABLES = ['object', 'oldObject', 'request', 'params', 'variables', 'namespaceObject', 'authorizer'];
const STRINGS_AND_COMMENTS = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\/.*/g;

export function policyDeclaresVariables(spec: Field): void {
  const declared = namesIn(spec.get('variables'));
  const expressions = ['matchConditions', 'variables', 'validations', 'auditAnnotations']
    .flatMap((key) => spec.get(key).items())
    .flatMap((item) => ['expression', 'messageExpression', 'valueExpression'].map((key) => item.get(key)));
  for (const expression of expressions.filter(({ isWritten }) => isWritten)) {
    if (celSyntaxError(expression.text)) continue;
    const code = expression.text.replace(STRINGS_AND_COMMENTS, '""');
    // A macro such as `all(x, ...)` declares a variable of its own.
    const free = [...parseCel(expression.text).variables].filter(
      (name) => !new RegExp(`[(,]\\s*${name}\\s*,`).test(code),
    );
    const fail = (name: string, meant: string | undefined, advice = '') =>
      expression.fail('unknown-name', `There is no variable ${quote(name)}.${didYouMean(meant, name) || advice}`);
    for (const name of free) {
      const meant = VARIABLES.includes(name) ? undefined : nearest(name, VARIABLES);
      if (meant) fail(name, meant);
      else if (name === 'params' && !spec.get('paramKind').isSet) fail(name, undefined, ' Add "paramKind".');
    }
    for (const [, name = ''] of free.includes('variables')
      ? code.matchAll(/(?<![\w.?])variables\.(\w+)\b(?!\()/g)
      : []) {
      if (!declared.includes(name)) fail(name, nearest(name, declared), ' Add it to "variables".');
    }
  }
}
