// Checks that the keywords and several rules share.
import type { Code } from '../../../base/codes.js';
import { nearest } from '../../../base/similarity.js';
import { didYouMean, quote, quoteAll, showValue } from '../../../features/diagnostics/message-text.js';
import { SYNTAXES, type SyntaxName } from '../syntaxes/index.js';
import type { ValueSyntax } from '../syntaxes/value-syntax.js';
import type { Field } from './field.js';

const adviceOn = (syntax: ValueSyntax, value: string | number) =>
  typeof value === 'number' ? syntax.adviseNumber?.(value) : syntax.advise(value);

/** What is wrong with a value, and what to write instead where that is plain. */
export function syntaxMistake(name: SyntaxName, value: string | number) {
  const syntax: ValueSyntax = SYNTAXES[name];
  const advice = adviceOn(syntax, value);
  if (!advice) return undefined;
  const repaired = typeof value === 'string' ? syntax.repair?.(value) : undefined;
  const meant = repaired !== undefined && repaired !== '' && !adviceOn(syntax, repaired) ? repaired : undefined;
  const lead = `${showValue(value)} is not ${syntax.noun}.`;
  const message = meant === undefined ? `${lead} ${advice}` : `${lead} Did you mean ${showValue(meant)}?`;
  return { code: syntax.code, message, meant };
}

export function checkSyntax(field: Field, name: SyntaxName): void {
  const { value } = field;
  if (value === undefined || typeof value === 'boolean') return;
  const mistake = syntaxMistake(name, value);
  if (mistake) field.fail(mistake.code, mistake.message, mistake.meant);
}

/** Reports each field that has the identity of an earlier one. An empty identity is never a repeat. */
export function checkRepeats(
  fields: readonly Field[],
  identify: (field: Field) => string,
  keyOf?: string,
  code: Code = 'duplicate-item',
): void {
  const seen = new Set<string>();
  for (const field of fields) {
    const identity = identify(field);
    if (identity && seen.has(identity)) {
      (keyOf ? field.get(keyOf) : field).fail(code, `An earlier item has ${identity} too.`);
    }
    seen.add(identity);
  }
}

/** Reports a name that is not among those declared. `list` is the key that declares them. */
export function checkDeclared(reference: Field, declared: readonly string[], noun: string, list: string): void {
  const name = reference.text;
  if (!name || declared.includes(name)) return;
  const meant = nearest(name, declared);
  const advice = declared.length
    ? ` Write ${quoteAll(declared, 'or')}, or add it to "${list}".`
    : ` Add it to "${list}".`;
  reference.fail('unknown-name', `There is no ${noun} ${quote(name)}.${didYouMean(meant, name) || advice}`, meant);
}

export const namesIn = (list: Field): string[] => list.items().map((item) => item.get('name').text);
