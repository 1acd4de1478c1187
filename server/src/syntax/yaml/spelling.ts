// How to write a scalar so that readers of both YAML 1.1 and 1.2 get the same value.
import type { StringContext } from '../language.js';
import { plainScalarValue, UNPRINTABLE } from '../scalars.js';

const INDICATOR = /^(?:[\s,[\]{}#&*!|>'"%@`]|[-?:](?:\s|$)|---|\.\.\.)|:(?:\s|$)|\s#|\s$/;
/** Readers of YAML 1.1 also stop at `:` and `?` between brackets. */
const FLOW_INDICATOR = /[,[\]{}:?]/;
/** The merge key, the value key and timestamps, which readers of YAML 1.1 do not take for strings. */
const TYPED_IN_1_1 = /^(?:<<$|=$|\d{4}-\d\d?-\d\d?(?:$|[Tt ]))/;

function isPlain(text: string, flow: boolean): boolean {
  if (UNPRINTABLE.test(text) || INDICATOR.test(text) || TYPED_IN_1_1.test(text)) return false;
  return !(flow && FLOW_INDICATOR.test(text)) && plainScalarValue(text, '1.2') === text;
}

/** Keys such as `on` stay bare where the document is YAML 1.2, as everyone writes them. */
export function canBeBare(text: string, { isKey, flow, yamlVersion }: StringContext): boolean {
  if (!isPlain(text, flow)) return false;
  return (isKey && yamlVersion === '1.2' && /^[a-z]+$/i.test(text)) || plainScalarValue(text, '1.1') === text;
}

export function spellNumber(digits: string): string {
  if (!/\d/.test(digits)) return digits.replace('NaN', '.nan').replace('Infinity', '.inf');
  // YAML 1.1 wants a point and a signed exponent.
  return digits.replace(/^(-?\d+)(?=e)/i, '$1.0').replace(/e(?=\d)/i, 'e+');
}
