// Counts how many more brackets open than close. After an edit, only the lines around it are counted again.
import { firstAtLeast } from '../binary-search.js';
import type { BracketBalance } from '../read/parse-result.js';
import type { PreviousParse } from '../read/previous-parse.js';
import { Tokens } from './tokens.js';

/** Characters between two offsets at which the balance is recorded. */
const CHECKPOINT_SPACING = 4096;

/** @param previous given where the span is the whole text */
export function countBrackets(
  text: string,
  start: number,
  end: number,
  isJson5: boolean,
  previous: PreviousParse | undefined,
): BracketBalance {
  const old = previous?.result.brackets;
  const kept = old ? firstAtLeast(old.offsets, previous.edit.start) : 0;
  const offsets = old?.offsets.slice(0, kept) ?? [];
  const balances = old?.balances.slice(0, kept) ?? [];
  let balance = balances.at(-1) ?? 0;
  const tokens = new Tokens(text, offsets.at(-1) ?? start, end, isJson5);
  for (let kind; (kind = tokens.peek()) !== 'end'; tokens.take()) {
    // The text from the first token of a line reads the same by itself.
    if (tokens.startsLine) {
      const at = old && tokens.start >= previous.edit.start ? previous.oldOffset(tokens.start) : -1;
      const checkpoint = old ? firstAtLeast(old.offsets, at) : 0;
      if (old?.offsets[checkpoint] === at)
        return joined({ offsets, balances, total: balance }, old, checkpoint, tokens.start - at);
      if (tokens.start >= (offsets.at(-1) ?? start) + CHECKPOINT_SPACING) {
        offsets.push(tokens.start);
        balances.push(balance);
      }
    }
    balance += kind === 'open' ? 1 : kind === 'close' ? -1 : 0;
  }
  return { offsets, balances, total: balance };
}

function joined(head: BracketBalance, old: BracketBalance, checkpoint: number, shift: number): BracketBalance {
  const change = head.total - old.balances[checkpoint]!;
  return {
    offsets: head.offsets.concat(old.offsets.slice(checkpoint).map((offset) => offset + shift)),
    balances: head.balances.concat(old.balances.slice(checkpoint).map((balance) => balance + change)),
    total: old.total + change,
  };
}
