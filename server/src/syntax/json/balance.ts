// Counts how many more brackets open than close. After an edit, only the lines around it are counted again.
import type { PreviousParse } from '../read/previous-parse.js';
import type { BracketBalance } from '../read/parse-state.js';
import { firstAtLeast } from '../binary-search.js';
import { Tokens } from './tokens.js';

/** Characters between two marks of a tally. */
const SPACING = 4096;

/** @param earlier given where the span is the whole text */
export function tallyBrackets(
  text: string,
  start: number,
  end: number,
  earlier: PreviousParse | undefined,
): BracketBalance {
  const old = earlier?.result.tally;
  const kept = old ? firstAtLeast(old.offsets, earlier.edit.start) : 0;
  const offsets = old?.offsets.slice(0, kept) ?? [];
  const balances = old?.balances.slice(0, kept) ?? [];
  let balance = balances.at(-1) ?? 0;
  const tokens = new Tokens(text, offsets.at(-1) ?? start, end);
  for (let kind; (kind = tokens.peek()) !== 'end'; tokens.take()) {
    // No token reaches over a line break, so the text from the first token of a line reads the same by itself.
    if (tokens.startsLine) {
      const at = old && tokens.start >= earlier.edit.start ? earlier.oldOffset(tokens.start) : -1;
      const mark = old ? firstAtLeast(old.offsets, at) : 0;
      if (old?.offsets[mark] === at) return joined({ offsets, balances, total: balance }, old, mark, tokens.start - at);
      if (tokens.start >= (offsets.at(-1) ?? start) + SPACING) {
        offsets.push(tokens.start);
        balances.push(balance);
      }
    }
    balance += kind === 'open' ? 1 : kind === 'close' ? -1 : 0;
  }
  return { offsets, balances, total: balance };
}

function joined(head: BracketBalance, old: BracketBalance, mark: number, shift: number): BracketBalance {
  const change = head.total - old.balances[mark]!;
  return {
    offsets: head.offsets.concat(old.offsets.slice(mark).map((offset) => offset + shift)),
    balances: head.balances.concat(old.balances.slice(mark).map((balance) => balance + change)),
    total: old.total + change,
  };
}
