import { LIMITS } from '../../base/limits.js';
import type { Run } from './run.js';

/** Escapes that mean something under the `u` flag. Any other is needless, and an error there. */
const MEANINGFUL_ESCAPE = /[\^$\\.*+?()[\]{}|/\dbBcdDfknpPrsStuvwWx]/;
const OTHER_DIALECTS: Readonly<Record<string, string>> = { A: '^', Z: '$', z: '$' };
const MAX_REMEMBERED = 5000;

/**
 * Throws, with the cause, where the source is no pattern. A `RegExp` runs under a time limit; any other matcher must
 * take linear time.
 */
export type PatternCompiler = (source: string) => Matcher;

export interface Matcher {
  test(text: string): boolean;
}

/** A schema's pattern as a RegExp, also in the looser spellings that other engines take. Throws where it is none. */
export function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    const [prefix = '', caret = '', flags = ''] = /^(\^?)\(\?([ims]+)\)/.exec(source) ?? [];
    const portable = (caret + source.slice(prefix.length))
      .replaceAll('(?P<', '(?<')
      .replace(/\\(.)/gsu, (escape, char: string) => {
        if (MEANINGFUL_ESCAPE.test(char)) return escape;
        return (
          OTHER_DIALECTS[char] ?? (char < '\x7f' ? `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}` : char)
        );
      });
    try {
      return new RegExp(portable, `${flags}u`);
    } catch {
      return new RegExp(portable, flags);
    }
  }
}

export function isUsablePattern(source: string): boolean {
  try {
    compilePattern(source);
    return true;
  } catch {
    return false;
  }
}

/** Usable, and with none of the spellings that JavaScript refuses or reads otherwise: `(?i)`, `(?P<`, `\A`, `\a`. */
export function isStandardRegex(source: string): boolean {
  const isForeign = ([, char = '']: RegExpMatchArray) => /[a-z]/i.test(char) && !MEANINGFUL_ESCAPE.test(char);
  const unescaped = source.replace(/\\./gs, 'x').replace(/\[[^\]]*\]/g, 'x');
  return (
    isUsablePattern(source) && ![...source.matchAll(/\\(.)/gs)].some(isForeign) && !/\(\?(P<|[ims]+\))/.test(unescaped)
  );
}

/** The longest text that this pattern is sure to finish on quickly. Longer ones run under a time limit. */
function safeLength(source: string): number {
  const shape = source
    .replace(/\\[pPu]\{[^}]*\}|\\[^1-9k]|\[(?:\\.|[^\]\\])*\]/gs, 'x')
    .replace(/\(\?(?:<?[=!]|:|<\w+>)/g, '(');
  const count = (pattern: RegExp) => shape.match(pattern)?.length ?? 0;
  const ambiguous: boolean[] = [false];
  let repeatsAmbiguity = /\\[1-9k]/.test(shape) || count(/[?(]/g) > 24;
  for (const [token] of shape.matchAll(/\(|\)[*+{]?|[|*+?{]/g)) {
    if (token === '(') ambiguous.push(false);
    else {
      const inner = token.startsWith(')') && ambiguous.length > 1 && ambiguous.pop()!;
      if (inner && token.length > 1) repeatsAmbiguity = true;
      if (inner || token !== ')') ambiguous[ambiguous.length - 1] = true;
    }
  }
  if (repeatsAmbiguity) return 10;
  // With n open repeats, the search may try about length ** n ways; a missing `^` adds one.
  const repeats = count(/[*+]|,\d*\}/g) + (shape.startsWith('^') ? 0 : 1);
  return repeats <= 1 ? Infinity : Math.max(10, Math.floor(1e7 ** (1 / repeats)));
}

export class Pattern {
  /** Why it cannot be used, as a whole sentence. */
  error: string | undefined;
  readonly regex: Matcher | undefined;
  private readonly safeLength: number;
  private readonly remembered = new Map<string, boolean>();

  constructor(
    readonly source: string,
    compile: PatternCompiler = compilePattern,
    ignoreCase = false,
  ) {
    this.safeLength = safeLength(source);
    try {
      const regex = compile(source);
      this.regex =
        ignoreCase && regex instanceof RegExp && !regex.ignoreCase ? new RegExp(regex, `${regex.flags}i`) : regex;
    } catch (error) {
      this.giveUp(
        `is not a valid regular expression (${(error as Error).message.replace(/^.*: /s, '').toLowerCase()})`,
      );
    }
  }

  /** Undefined where the pattern cannot be used. */
  test(text: string, run: Run): boolean | undefined {
    if (!this.regex) return undefined;
    if (text.length <= this.safeLength || !(this.regex instanceof RegExp)) return this.testDirectly(this.regex, text);
    let result = this.remembered.get(text);
    if (result !== undefined || this.error) return result;
    result = run.options.matchWithin(this.regex, text, LIMITS.patternTime);
    if (result === undefined) return this.giveUp('takes too long to match');
    if (this.remembered.size >= MAX_REMEMBERED) this.remembered.clear();
    this.remembered.set(text, result);
    return result;
  }

  private testDirectly(regex: Matcher, text: string): boolean | undefined {
    try {
      return regex.test(text);
    } catch {
      return this.giveUp('is too large to run');
    }
  }

  private giveUp(cause: string): undefined {
    this.error = `The schema's pattern ${this.source} ${cause}, so it is not checked.`;
  }
}

/** One graph's patterns, so that a pattern which runs away does so only once. */
export class Patterns {
  private readonly byCompiler = new Map<PatternCompiler, Map<string, Pattern>>();

  get(source: string, compile: PatternCompiler = compilePattern, ignoreCase = false): Pattern {
    let bySource = this.byCompiler.get(compile);
    if (!bySource) this.byCompiler.set(compile, (bySource = new Map<string, Pattern>()));
    const key = ignoreCase ? `\0i${source}` : source;
    let pattern = bySource.get(key);
    if (!pattern) bySource.set(key, (pattern = new Pattern(source, compile, ignoreCase)));
    return pattern;
  }
}
