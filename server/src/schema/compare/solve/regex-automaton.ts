// A regular expression as a deterministic automaton, built as far as it is walked. refa parses the expression, but its
// own automata take no anchors or lookaheads, so the states here are Brzozowski derivatives: each says what the rest of
// the string must be.
import { CharSet, JS, visitAst, type Assertion, type Concatenation, type Element, type Quantifier } from 'refa';

export const MAX_CODE_POINT = 0x10ffff;
const SURROGATES = { min: 0xd800, max: 0xdfff };
/** Stands for the character before the first one, and for the one after the last. */
const NO_CHAR = -1;

/** A demand on the rest of a string. */
type Remainder = { readonly id: number } & (
  | { readonly kind: 'and' | 'or' | 'not'; readonly parts: readonly Remainder[] }
  | { readonly kind: 'char'; readonly set: CharSet; readonly then: Remainder }
  | { readonly kind: 'behind'; readonly assertion: Assertion; readonly then: Remainder }
  | { readonly kind: 'repeat'; readonly quantifier: Quantifier; readonly done: number; readonly then: Remainder }
);

export interface AutomatonState {
  readonly id: number;
  readonly remainder: Remainder;
  readonly previous: number;
  /** The expression matches if the string ends here. */
  readonly accepts: boolean;
  /** Set where no further character can change whether it matches. */
  readonly verdict: boolean | undefined;
  readonly transitions: Map<number, AutomatonState>;
}

export class RegexAutomaton {
  /** Characters that are in the same ones of these sets behave alike. */
  readonly charSets: CharSet[] = [];
  readonly start: AutomatonState;
  private readonly lookbehinds: Assertion[] = [];
  private readonly nodeIds = new Map<object, number>();
  private readonly remainders = new Map<string, Remainder>();
  private readonly states = new Map<string, AutomatonState>();
  private readonly anything = this.intern('and', (id) => ({ id, kind: 'and', parts: [] }));
  private readonly nothing = this.intern('or', (id) => ({ id, kind: 'or', parts: [] }));
  private readonly readsCodeUnits: boolean;

  /** Undefined for an expression with a backreference or with a lookbehind of more than one character. */
  static of(regex: RegExp): RegexAutomaton | undefined {
    try {
      return new RegexAutomaton(regex);
    } catch {
      return undefined;
    }
  }

  private constructor({ source, flags }: RegExp) {
    // A schema's pattern may match anywhere in the string.
    const parser = JS.Parser.fromLiteral({ source: `[^]*(?:${source})`, flags });
    const { expression, maxCharacter } = parser.parse({ maxBackreferenceWords: 0, maxNodes: 200_000, simplify: false });
    this.readsCodeUnits = maxCharacter < MAX_CODE_POINT;
    if (this.readsCodeUnits) this.charSets.push(CharSet.fromRange(MAX_CODE_POINT, { min: 0, max: maxCharacter }));
    visitAst(expression, {
      onCharacterClassEnter: ({ characters }) => {
        const splitsSurrogates = !characters.isSupersetOf(SURROGATES) && !characters.isDisjointWith(SURROGATES);
        if (this.readsCodeUnits && splitsSurrogates) throw new Error('It tells halves of characters apart.');
        this.charSets.push(characters.resize(MAX_CODE_POINT));
      },
      onAssertionEnter: (assertion) => {
        if (assertion.kind === 'behind' && !assertion.alternatives.every(charSetOf))
          throw new Error('It looks behind.');
        if (assertion.kind === 'behind') this.lookbehinds.push(assertion);
      },
    });
    this.start = this.stateOf(this.alternatives(expression.alternatives, this.anything), NO_CHAR);
  }

  next(state: AutomatonState, char: number): AutomatonState {
    if (this.readsCodeUnits && char > 0xffff) return this.next(this.next(state, SURROGATES.min), SURROGATES.max);
    let next = state.transitions.get(char);
    if (!next)
      state.transitions.set(char, (next = this.stateOf(this.derive(state.remainder, state.previous, char), char)));
    return next;
  }

  private stateOf(remainder: Remainder, previous: number): AutomatonState {
    const key = `${remainder.id} ${this.lookbehinds.map((each) => Number(passes(each, previous))).join('')}`;
    let state = this.states.get(key);
    if (state) return state;
    const accepts = this.derive(remainder, previous, NO_CHAR) === this.anything;
    const verdict = remainder === this.anything || remainder === this.nothing ? accepts : undefined;
    state = { id: this.states.size, remainder, previous, accepts, verdict, transitions: new Map() };
    this.states.set(key, state);
    return state;
  }

  /** What must follow `char`. At the end of the string that is `anything` or `nothing`. */
  private derive(from: Remainder, previous: number, char: number): Remainder {
    const entered = new Set<Remainder>();
    const known = new Map<Remainder, Remainder>();
    let emptyRounds = 0;
    const step = (remainder: Remainder): Remainder => {
      switch (remainder.kind) {
        case 'char':
          return char !== NO_CHAR && remainder.set.has(char) ? remainder.then : this.nothing;
        case 'behind':
          return passes(remainder.assertion, previous) ? visit(remainder.then) : this.nothing;
        case 'repeat':
          return visit(this.unroll(remainder.quantifier, remainder.done, remainder.then));
        case 'not':
          return this.not(visit(remainder.parts[0]!));
        default:
          return this.join(remainder.kind, remainder.parts.map(visit));
      }
    };
    const visit = (remainder: Remainder): Remainder => {
      let result = known.get(remainder);
      if (result) return result;
      // A round of a loop that takes no character adds nothing. What is found inside such a round is not complete.
      if (entered.has(remainder)) return (emptyRounds++, this.nothing);
      const before = emptyRounds;
      entered.add(remainder);
      result = step(remainder);
      entered.delete(remainder);
      if (emptyRounds === before) known.set(remainder, result);
      return result;
    };
    return visit(from);
  }

  private unroll(quantifier: Quantifier, done: number, then: Remainder): Remainder {
    const { min, max, alternatives } = quantifier;
    const count = max === Infinity ? Math.min(done + 1, min) : done + 1;
    const again = done < max ? this.alternatives(alternatives, this.repeat(quantifier, count, then)) : this.nothing;
    return done >= min ? this.join('or', [then, again]) : again;
  }

  private alternatives(alternatives: readonly Concatenation[], then: Remainder): Remainder {
    const each = alternatives.map(({ elements }) =>
      elements.reduceRight((rest, element) => this.element(element, rest), then),
    );
    return this.join('or', each);
  }

  private element(element: Element, then: Remainder): Remainder {
    const key = `${this.idOf(element)} ${then.id}`;
    switch (element.type) {
      case 'CharacterClass':
        return this.intern(key, (id) => ({ id, kind: 'char', set: element.characters, then }));
      case 'Alternation':
        return this.alternatives(element.alternatives, then);
      case 'Quantifier':
        return this.repeat(element, 0, then);
      case 'Assertion': {
        if (element.kind === 'behind')
          return this.intern(key, (id) => ({ id, kind: 'behind', assertion: element, then }));
        const ahead = this.alternatives(element.alternatives, this.anything);
        return this.join('and', [element.negate ? this.not(ahead) : ahead, then]);
      }
      case 'Unknown':
        throw new Error('The parser was told to refuse what it does not know.');
    }
  }

  private repeat(quantifier: Quantifier, done: number, then: Remainder): Remainder {
    const key = `${this.idOf(quantifier)} ${then.id} ${done}`;
    return this.intern(key, (id) => ({ id, kind: 'repeat', quantifier, done, then }));
  }

  private not(part: Remainder): Remainder {
    if (part === this.anything || part === this.nothing) return part === this.anything ? this.nothing : this.anything;
    return part.kind === 'not'
      ? part.parts[0]!
      : this.intern(`not${part.id}`, (id) => ({ id, kind: 'not', parts: [part] }));
  }

  private join(kind: 'and' | 'or', written: readonly Remainder[]): Remainder {
    const decisive = kind === 'and' ? this.nothing : this.anything;
    if (written.includes(decisive)) return decisive;
    const parts = [...new Set(written.flatMap((part) => (part.kind === kind ? part.parts : part)))];
    if (parts.length === 1) return parts[0]!;
    parts.sort((a, b) => a.id - b.id);
    return this.intern(kind + parts.map(({ id }) => id).join(), (id) => ({ id, kind, parts }));
  }

  private idOf(node: Element): number {
    if (!this.nodeIds.has(node)) this.nodeIds.set(node, this.nodeIds.size);
    return this.nodeIds.get(node)!;
  }

  private intern(key: string, make: (id: number) => Remainder): Remainder {
    if (!this.remainders.has(key)) this.remainders.set(key, make(this.remainders.size));
    return this.remainders.get(key)!;
  }
}

const charSetOf = ({ elements: [first, ...others] }: Concatenation) =>
  first?.type === 'CharacterClass' && !others.length ? first.characters : undefined;

/** refa writes `^` and `\b` as lookbehinds of one character. */
const passes = ({ alternatives, negate }: Assertion, previous: number) =>
  negate !== (previous !== NO_CHAR && alternatives.some((each) => charSetOf(each)!.has(previous)));
