import type { Path } from '../../../syntax/place.js';
import { isValueMap, type ValueMap } from '../../../syntax/value.js';
import type { LintFinding, LintEdit } from '../lint-finding.js';

/** An escape, a whole class, a quantifier in braces, the start of a named group, or one character. */
const TOKEN = /\\[pPu]\{[\w=]+\}|\\.|\[(?:\\.|[^\]\\])*\]|\{\d+(?:,\d*)?\}|\(\?P<|./gsu;
const NEEDLESS_ESCAPE = /^\\[^$^\\.*+?()[\]{}|/a-z\d]$/iu;
const PORTABLE = new Map([
  ['\\A', '^'],
  ['\\Z', '$'],
  ['\\z', '$'],
  ['(?P<', '(?<'],
  ['{', '\\{'],
  ['}', '\\}'],
  [']', '\\]'],
]);

export function invalidPatterns({ pattern, patternProperties }: ValueMap): LintFinding[] {
  const names = isValueMap(patternProperties) ? Object.keys(patternProperties) : [];
  return [
    ...(typeof pattern === 'string' ? check(pattern, ['pattern'], false) : []),
    ...names.flatMap((name) => check(name, ['patternProperties', name], true)),
  ];
}

function check(source: string, path: Path, onKey: boolean): LintFinding[] {
  const error = errorOf(source, 'u');
  if (!error) return [];
  const message = errorOf(source, '')
    ? `This is not a valid regular expression in JSON Schema's dialect, ECMAScript: ${error}.`
    : `Validators that read patterns as Unicode, as JSON Schema advises, reject this one: ${error}.`;
  const fixed = portable(source);
  const step: LintEdit = onKey ? { do: 'rename', path, name: fixed } : { do: 'set', path, value: fixed };
  const fixes = errorOf(fixed, 'u') ? [] : [{ title: `Change the pattern to ${fixed}`, steps: [step] }];
  return [{ code: 'invalid-pattern', message, path, onKey, fixes }];
}

function errorOf(source: string, flags: string): string | undefined {
  try {
    new RegExp(source, flags);
    return undefined;
  } catch (error) {
    return (error as Error).message.replace(/^.*: /s, '').toLowerCase();
  }
}

/** The same pattern without the spellings that only other engines, or JavaScript's lenient mode, accept. */
function portable(source: string): string {
  return source.replace(TOKEN, (token) => {
    if (token.startsWith('[') && token.length > 1) return portableClass(token);
    return PORTABLE.get(token) ?? withoutNeedlessEscape(token);
  });
}

const withoutNeedlessEscape = (token: string) => (NEEDLESS_ESCAPE.test(token) ? token.slice(1) : token);

function portableClass(written: string): string {
  const parts = written.match(/\\.|./gsu)!;
  const isSet = (index: number) => /^\\[dsw]$/i.test(parts[index] ?? '');
  const fix = (part: string, index: number) => {
    // `[\w-.]` reads as a range that starts at a set.
    if (part === '-') return isSet(index - 1) || isSet(index + 1) ? '\\-' : part;
    return part === '\\-' ? part : withoutNeedlessEscape(part);
  };
  return parts.map(fix).join('');
}
