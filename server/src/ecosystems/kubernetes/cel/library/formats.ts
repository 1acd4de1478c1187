// Kubernetes' library of named formats, as in `format.dns1123Label().validate(self)`.
import { STRING_FORMATS } from '../../custom/formats.js';
import { NAME_SYNTAXES } from '../../syntaxes/names.js';
import { Boxed, optional } from '../values.js';
import type { Overloads } from './overloads.js';

/** Gives a sentence on what is wrong, or undefined. */
type Advise = (text: string) => string | undefined;

const asPrefix =
  (advise: Advise): Advise =>
  (text) =>
    advise(text.replace(/.-$/s, 'a'));

function fromFormat(name: string): Advise {
  const { test, description } = STRING_FORMATS[name]!;
  return (text) => (test(text) ? undefined : `Expected ${description}.`);
}

const { 'dns-label': label, subdomain, 'dns-1035-label': label1035, 'label-value': labelValue } = NAME_SYNTAXES;

const FORMATS = new Map<string, Advise>([
  ['dns1123Label', label.advise],
  ['dns1123Subdomain', subdomain.advise],
  ['dns1035Label', label1035.advise],
  ['dns1123LabelPrefix', asPrefix(label.advise)],
  ['dns1123SubdomainPrefix', asPrefix(subdomain.advise)],
  ['dns1035LabelPrefix', asPrefix(label1035.advise)],
  ['qualifiedName', NAME_SYNTAXES['qualified-name'].advise],
  ['labelValue', (text) => (text ? labelValue.advise(text) : undefined)],
  ...['uri', 'uuid', 'byte', 'date', 'datetime'].map((name) => [name, fromFormat(name)] as const),
]);

export const NAMED_FORMATS: Overloads = {
  ...Object.fromEntries([...FORMATS].map(([name, advise]) => [`format.${name}()`, () => new Boxed('format', advise)])),
  'format.named(string)': (name: string) =>
    optional(FORMATS.has(name) ? new Boxed('format', FORMATS.get(name)) : undefined),
  '.validate(format, string)': ({ value: advise }: Boxed<Advise>, text: string) => {
    const advice = advise(text);
    return optional(advice === undefined ? undefined : [advice]);
  },
};
