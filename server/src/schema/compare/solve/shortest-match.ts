// A breadth-first search through the product of several patterns' automata.
import { CharBase, CharSet } from 'refa';
import type { SolverContext } from './answer.js';
import { MAX_CODE_POINT, RegexAutomaton, type AutomatonState } from './regex-automaton.js';

export interface RegexDemand {
  readonly regex: RegExp;
  /** Whether it must match, or must not. */
  readonly truth: boolean;
}

export interface StringMatch {
  readonly text: string;
  /** Why the text may not meet the demands. */
  readonly doubt?: string | undefined;
}

const MAX_STATES = 20_000;
const READABLE = [
  ...'abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-_./:@ !"#$%&\'()*+,;<=>?[\\]^`{|}~\n\té😀',
].map((char) => char.codePointAt(0)!);

const automata = new WeakMap<RegExp, RegexAutomaton | undefined>();

/** The shortest string of `least` to `most` characters that meets the demands. Undefined proves that there is none. */
export function shortestMatch(
  demands: readonly RegexDemand[],
  least: number,
  most: number,
  context: SolverContext,
): StringMatch | undefined {
  let doubt: string | undefined;
  const usable = demands.flatMap(({ regex, truth }) => {
    if (!automata.has(regex)) automata.set(regex, RegexAutomaton.of(regex));
    const automaton = automata.get(regex);
    if (!automaton) doubt ??= `the pattern ${regex.source} looks behind or refers back, so it cannot be compared`;
    return automaton ? { automaton, truth } : [];
  });
  const alphabet = alphabetOf(usable.map(({ automaton }) => automaton));
  const queue = [{ text: '', length: 0, states: usable.map(({ automaton }) => automaton.start) }];
  const seen = new Set<string>();
  const isHopeless = (state: AutomatonState, at: number) => state.verdict === !usable[at]!.truth;
  for (const { text, length, states } of queue) {
    if (length >= least && states.every((state, at) => state.accepts === usable[at]!.truth)) return { text, doubt };
    if (seen.size > MAX_STATES) return { text, doubt: 'the patterns are too large to compare' };
    if (length >= most) continue;
    context.step(alphabet.length * usable.length);
    for (const char of alphabet) {
      const next = states.map((state, at) => usable[at]!.automaton.next(state, char));
      if (next.some(isHopeless)) continue;
      const key = `${Math.min(length + 1, least)} ${next.map(({ id }) => id).join()}`;
      if (seen.has(key)) continue;
      seen.add(key);
      queue.push({ text: text + String.fromCodePoint(char), length: length + 1, states: next });
    }
  }
  return undefined;
}

/** One character for each group that no pattern tells apart, the most readable first. */
function alphabetOf(all: readonly RegexAutomaton[]): number[] {
  const sets = [CharSet.all(MAX_CODE_POINT), ...all.flatMap((automaton) => automaton.charSets)];
  const rank = (char: number) => (READABLE.includes(char) ? READABLE.indexOf(char) : READABLE.length + char);
  return new CharBase(sets).sets
    .map((set) => READABLE.find((char) => set.has(char)) ?? set.ranges[0]!.min)
    .sort((a, b) => rank(a) - rank(b));
}
