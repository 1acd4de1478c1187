// A dry run of a regular expression, which counts the steps that a backtracking engine can take on one text. It tries
// every way through the pattern and lets most assertions pass, so it never counts fewer than the real match takes.

type Continuation = (offset: number) => void;
type DryMatcher = (run: DryRun, offset: number, next: Continuation) => void;

interface DryRun {
  readonly text: string;
  stepsLeft: number;
}

/** These cost less than one match under a timer. */
const MAX_STEPS = 1500;
const LONGEST_PATTERN = 2000;

/** The syntax under the `u` flag, which is strict enough to be split without context. */
const TOKEN =
  /\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x..|c.|.)|\(\?(?:<[=!]|<[^>]+>|.)|(?:[*+?]|\{[\d,]+\})\??|./gsu;
/** Back references, look-behind, modifiers, and halves of a surrogate pair. */
const UNSUPPORTED = /^(?:\\[1-9k]|\(\?(?:<[=!]|[^<:=!])|\\u[dD][89a-fA-F])/;
const QUANTIFIER = /^(?:[*+?]|\{(\d+)(,)?(\d+)?\})/;
const SURROGATE = /[\ud800-\udfff]/;

const patternMatchers = new WeakMap<RegExp, DryMatcher | undefined>();

/** True only where `pattern.test(text)` is certain to end within this many steps. */
export function isQuickToMatch(pattern: RegExp, text: string, maxSteps = MAX_STEPS): boolean {
  if (!patternMatchers.has(pattern)) patternMatchers.set(pattern, matcherFor(pattern));
  const matcher = patternMatchers.get(pattern);
  if (!matcher || text.length > maxSteps || SURROGATE.test(text)) return false;
  const run = { text, stepsLeft: maxSteps };
  try {
    for (let start = 0; start <= text.length && run.stepsLeft > 0; start++) matcher(run, start, end);
  } catch {
    // The caller had used most of the stack.
    return false;
  }
  return run.stepsLeft > 0;
}

const end: Continuation = () => undefined;

const pass: DryMatcher = (run, offset, next) => void (--run.stepsLeft > 0 && next(offset));

function matcherFor({ source, flags }: RegExp): DryMatcher | undefined {
  if (!/^i?s?u$/.test(flags) || source.length > LONGEST_PATTERN) return undefined;
  const tokens: string[] = source.match(TOKEN) ?? [];
  return tokens.some((token) => UNSUPPORTED.test(token)) ? undefined : alternatives(tokens.reverse(), flags);
}

/** Takes tokens off the end of the list, up to and with the closing parenthesis. */
function alternatives(tokens: string[], flags: string): DryMatcher {
  const branches: DryMatcher[][] = [[]];
  for (let token = tokens.pop(); token && token !== ')'; token = tokens.pop()) {
    const matchers = branches.at(-1)!;
    if (token === '|') branches.push([]);
    else matchers.push(QUANTIFIER.test(token) ? repeated(matchers.pop()!, token) : atom(token, tokens, flags));
  }
  const options = branches.map((matchers) =>
    matchers.length ? matchers.reduceRight((rest, matcher) => sequence(matcher, rest)) : pass,
  );
  return options.length === 1 ? options[0]! : (run, offset, next) => options.forEach((each) => each(run, offset, next));
}

const sequence =
  (first: DryMatcher, second: DryMatcher): DryMatcher =>
  (run, offset, next) =>
    first(run, offset, (after) => second(run, after, next));

function atom(token: string, tokens: string[], flags: string): DryMatcher {
  if (token === '^') return (run, offset, next) => void (offset === 0 && pass(run, offset, next));
  if (['$', '\\b', '\\B'].includes(token)) return pass;
  if (!token.startsWith('(')) return character(new RegExp(token, flags));
  const group = alternatives(tokens, flags);
  if (token !== '(?=' && token !== '(?!') return group;
  return (run, offset, next) => {
    group(run, offset, end);
    pass(run, offset, next);
  };
}

function character(pattern: RegExp): DryMatcher {
  const ascii: boolean[] = [];
  return (run, offset, next) => {
    if (--run.stepsLeft <= 0 || offset >= run.text.length) return;
    const code = run.text.charCodeAt(offset);
    if (code < 128 ? (ascii[code] ??= pattern.test(run.text[offset]!)) : pattern.test(run.text[offset]!))
      next(offset + 1);
  };
}

function repeated(body: DryMatcher, quantifier: string): DryMatcher {
  const [[sign], from, comma, to] = QUANTIFIER.exec(quantifier)!;
  const least = sign === '+' ? 1 : Number(from ?? 0);
  const most = sign === '?' ? 1 : Number(to ?? (from && !comma ? from : Infinity));
  const repeat = (run: DryRun, offset: number, next: Continuation, count: number): void => {
    if (--run.stepsLeft <= 0) return;
    if (count >= least) next(offset);
    // As in the language, a round that takes nothing counts only towards the least number.
    if (count < most)
      body(run, offset, (after) => void ((after > offset || count < least) && repeat(run, after, next, count + 1)));
  };
  return (run, offset, next) => repeat(run, offset, next, 0);
}
