import { isValueList, isValueMap, type Value } from '../../syntax/value.js';
import { leadsOut, rewrite, type Entry } from './rewrite.js';

const DIRECTIVES = { '^\\$(patch$|retainKeys$|setElementOrder/|deleteFromPrimitiveList/)': true };

/** A schema file's value with no key required, and with the directives of a strategic merge allowed. */
export function forPatches(value: Value, isRemote: boolean): Value {
  return rewrite(value, (object) => {
    const kept = Object.entries(object).filter((entry) => !isAboutPresence(entry) && !(isRemote && leadsOut(entry)));
    // Branches that differ only in what they require would now all match.
    const entries = kept.map(([key, inner]): Entry => [key === 'oneOf' && isValueList(inner) ? 'anyOf' : key, inner]);
    return object.type === 'object' && object.properties ? [...entries, ['patternProperties', DIRECTIVES]] : entries;
  });
}

const isAboutPresence = ([key, value]: Entry) =>
  key === 'required' ? isValueList(value) : key === 'not' && isValueMap(value) && isValueList(value.required);
