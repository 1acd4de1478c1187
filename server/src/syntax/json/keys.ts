import type { CollectionBuilder } from '../read/collection.js';
import { broken, type ParseState } from '../read/parse-state.js';
import type { ScalarNode } from '../tree.js';
import { identifierName } from './json5.js';
import { unquotedKey, wordMistake } from './mistakes.js';
import type { Tokens } from './tokens.js';
import { readString } from './values.js';

/** Sets the object's next key from the current token. Where that is a colon or a bracket, the key is empty. */
export function takeKey(state: ParseState, tokens: Tokens, object: CollectionBuilder): void {
  const { kind, start, end } = tokens;
  if (kind === 'colon' || kind === 'open') {
    state.report(
      { kind: 'missing-key', message: `A key${tokens.isJson5 ? '' : ' in double quotes'} is missing before this.` },
      start,
      end,
    );
    return object.setKey(broken(0), start, '', 'unknown');
  }
  tokens.take();
  if (kind === 'word') return takeUnquotedKey(state, tokens, object);
  const written = state.sharesKeys ? state.slice(start, end) : undefined;
  const known = written === undefined ? undefined : state.knownKey(written);
  const key = known ?? readString(state, tokens);
  if (key.kind === 'scalar') {
    if (!known && written !== undefined) state.rememberKey(written, key);
    return object.setKey(key, start, key.value as string, 'member');
  }
  const style = state.text[start] === "'" ? 'single' : 'double';
  const name = state.slice(start + 1, kind === 'unclosed' ? end : end - 1);
  object.setKey({ kind: 'scalar', length: end - start, value: name, style }, start, name, 'unknown');
}

function takeUnquotedKey(state: ParseState, tokens: Tokens, object: CollectionBuilder): void {
  const { start, end, isJson5 } = tokens;
  const word = state.slice(start, end);
  const identifier = isJson5 ? identifierName(word) : undefined;
  if (identifier !== undefined) {
    const key = state.knownKey(word) ?? { kind: 'scalar', length: end - start, value: identifier, style: 'plain' };
    state.rememberKey(word, key);
    return object.setKey(key, start, identifier, 'member');
  }
  const name = word.replace(/^'|['"]$/g, '');
  const isBare = /^[\p{L}\p{N}_$@-]/u.test(word) && name === word;
  state.report(isBare ? unquotedKey(word, isJson5) : wordMistake(word, isJson5), start, end);
  const key: ScalarNode = {
    kind: 'scalar',
    length: end - start,
    value: name,
    style: word[0] === "'" ? 'single' : 'plain',
  };
  object.setKey(key, start, name, isBare || word[0] === "'" ? 'member' : 'unknown');
}
