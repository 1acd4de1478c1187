// Messages for unknown, forbidden and missing keys.
import type { Declarations } from '../../schema/explain/declarations.js';
import type { FaultOf } from '../../schema/explain/fault.js';
import type { Finding, NodePath } from '../../schema/explain/findings.js';
import { listedValues } from '../../schema/explain/expectations.js';
import { closest } from '../../base/similarity.js';
import { memberOf } from '../../syntax/members.js';
import type { Code } from '../../base/codes.js';
import { describeExpectations, nearestValues } from './expectation.js';
import type { Problem, FixIntent } from '../../workspace/problem.js';
import type { RangeLocator } from './range-locator.js';
import {
  didYouMean,
  fitsInMessage,
  join,
  joinSome,
  quote,
  quoteAll,
  sentence,
  showPattern,
  whenClause,
} from './message-text.js';
import { patternInWords } from './pattern-words.js';

type KeyFault = FaultOf<'forbidden' | 'bad-key' | 'undeclared'>;

const MAX_LISTED_KEYS = 8;
const MAX_LISTED_PATTERNS = 3;
const NEAREST_KEYS = 4;
const MAX_OFFERED_OPTIONS = 5;

export function keyProblem(finding: Finding, fault: KeyFault, locator: RangeLocator): Problem {
  const { nodePath, meant, weight } = finding;
  const property = locator.propertyOf(nodePath, fault);
  const [code, message] = describe(finding, fault, locator);
  const remedies: FixIntent[] = [];
  if (property && meant !== undefined) remedies.push({ kind: 'rename-key', property, name: meant });
  if (property && weight === 'error') remedies.push({ kind: 'remove-key', property });
  return {
    ...(property ? locator.keySpan(property) : locator.headSpan(locator.placeOf(nodePath))),
    code: weight === 'error' ? code : 'possible-typo',
    message:
      meant === undefined
        ? (fault.message ?? message)
        : sentence(fault.message ?? message) + didYouMean(meant, fault.member.name),
    rule: fault.rule,
    remedies,
  };
}

function describe(
  { nodePath, meant, intendedParent, allowed, knownElsewhere }: Finding,
  fault: KeyFault,
  locator: RangeLocator,
): [Code, string] {
  const { name } = fault.member;
  const key = quote(name);
  if (fault.kind === 'forbidden' && fault.conflicts?.length && meant === undefined) {
    return ['not-allowed', `The key ${key} cannot be used together with ${quoteAll(fault.conflicts, 'or')}.`];
  }
  const isBanned = fault.kind === 'forbidden' && /^(p|patternP)roperties$/.test(fault.rule.keyword);
  if (isBanned || (knownElsewhere && fault.kind === 'forbidden')) {
    const message = `The key ${key} is not allowed${whenClause(fault.when, name) || ' here'}.`;
    return [isBanned ? 'not-allowed' : 'unknown-key', message];
  }
  if (meant !== undefined) return ['unknown-key', `Unknown key ${key}.`];
  if (intendedParent) {
    const place =
      'inside' in intendedParent
        ? `inside ${quote(intendedParent.inside)}`
        : `further out, beside ${quote(intendedParent.beside)}`;
    return ['unknown-key', `Unknown key ${key}. It may belong ${place}.`];
  }
  if (fault.kind !== 'bad-key')
    return ['unknown-key', `Unknown key ${key}.${allowedKeys(name, nodePath, allowed, locator)}`];
  const values = listedValues(fault.expectations);
  const shown = nearestValues(values, locator.mayCompare(values.length) ? name : undefined);
  const wanted = describeExpectations(fault.expectations, shown, locator.run);
  return ['invalid-key', `The key ${key} is not allowed here.${wanted && ` Expected ${wanted}.`}`];
}

function allowedKeys(
  name: string,
  { node }: NodePath,
  allowed: Declarations | undefined,
  locator: RangeLocator,
): string {
  if (!allowed || node.kind !== 'object' || !locator.mayCompare(allowed.names.size)) return '';
  const absent = [...allowed.names].filter((each) => !memberOf(node, each));
  const shapes = allowed.patterns.map(
    (each) => patternInWords(each, 'a key') ?? `a key that matches ${showPattern(each)}`,
  );
  const patterns = shapes.length ? [joinSome(shapes, 'or', MAX_LISTED_PATTERNS)] : [];
  if (!fitsInMessage(absent)) {
    const near = closest(name, absent, String, NEAREST_KEYS).map(quote);
    return ` Expected one of ${absent.length} other keys, such as ${join(near, 'or')}.`;
  }
  const choices = [...absent.map(quote), ...patterns];
  return choices.length ? ` Expected ${join(choices, 'or')}.` : ' Remove it.';
}

export function missingProblem(path: NodePath, fault: FaultOf<'missing'>, locator: RangeLocator): Problem {
  const { options, rule } = fault;
  const object = locator.placeOf(path);
  const inside = path.parent && typeof path.step === 'string' ? ` in ${quote(path.step)}` : '';
  const when = whenClause(fault.when, fault.when?.object === path.node ? undefined : String(path.step));
  const [names = []] = options;
  const message =
    options.length > 1
      ? `Missing a key${inside}${when}: add ${describeOptions(options)}.`
      : `Missing ${names.length > 1 ? 'keys' : 'key'} ${quoteAll(names)}${inside}${when && `, needed${when}`}.`;
  return {
    ...locator.headSpan(object),
    code: 'missing-key',
    message: fault.message ?? message,
    rule,
    remedies: options.slice(0, MAX_OFFERED_OPTIONS).map((names) => ({ kind: 'add-keys', object, names })),
  };
}

export function describeOptions(options: readonly (readonly string[])[]): string {
  const phrases = options.map(([first = '', ...rest]) => quote(first) + (rest.length ? ` with ${quoteAll(rest)}` : ''));
  const isPlain = options.every((names) => names.length < 3);
  return isPlain ? joinSome(phrases, 'or', MAX_LISTED_KEYS) : phrases.slice(0, MAX_OFFERED_OPTIONS).join('; or ');
}
