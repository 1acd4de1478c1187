// Splits an expression of the Common Expression Language (CEL) into tokens.
import type { Span } from '../../../syntax/source.js';
import { Boxed, type CelValue } from './values.js';

export class CelSyntaxError extends Error {
  /** @param message the cause, in lower case and without a full stop */
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export interface CelToken extends Span {
  readonly kind: 'name' | 'literal' | 'symbol' | 'end';
  readonly text: string;
  readonly value?: CelValue;
}

const SPACE = /(?:[ \t\r\n\f]+|\/\/.*)*/y;
const STRING_START = /([bB]?[rR]?)('''|"""|'|")/y;
const NUMBER = /0x[\da-fA-F]+[uU]?|\d*\.\d+(?:[eE][+-]?\d+)?|\d+(?:[eE][+-]?\d+|[uU])?/y;
const NAME = /[a-z_]\w*/iy;
const SYMBOL = /&&|\|\||[=!<>]=|[-+*/%!<>?:.,()[\]{}]/y;
const ESCAPE = /\\(?:([abfnrtv\\'"`?])|[xX]([\da-fA-F]{2})|([0-3][0-7]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8}))/y;

const CONSTANTS = new Map<string, CelValue>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const CONTROLS: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const HALF_OPERATORS: Readonly<Record<string, string>> = { '=': '==', '&': '&&', '|': '||' };

function matchAt(pattern: RegExp, source: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(source);
}

/** The last token is always of the kind `end`. */
export function tokenize(source: string): CelToken[] {
  const tokens: CelToken[] = [];
  for (let offset = 0; tokens.at(-1)?.kind !== 'end'; offset = tokens.at(-1)!.end) {
    tokens.push(tokenAt(source, offset + matchAt(SPACE, source, offset)![0].length));
  }
  return tokens;
}

function tokenAt(source: string, start: number): CelToken {
  const token = (kind: CelToken['kind'], text: string, value?: CelValue) => ({
    kind,
    text,
    value,
    start,
    end: start + text.length,
  });
  if (start === source.length) return token('end', '');
  const opening = matchAt(STRING_START, source, start);
  if (opening) return stringAt(source, start, opening[1]!.toLowerCase(), opening[2]!);
  const number = matchAt(NUMBER, source, start)?.[0];
  if (number) return token('literal', number, numberOf(number));
  const name = matchAt(NAME, source, start)?.[0];
  if (name)
    return CONSTANTS.has(name)
      ? token('literal', name, CONSTANTS.get(name))
      : token(name === 'in' ? 'symbol' : 'name', name);
  const symbol = matchAt(SYMBOL, source, start)?.[0];
  if (symbol) return token('symbol', symbol);
  const char = String.fromCodePoint(source.codePointAt(start)!);
  const meant = HALF_OPERATORS[char];
  throw new CelSyntaxError(
    meant ? `"${char}" is not an operator; write "${meant}"` : `"${char}" is not allowed here`,
    token('symbol', char),
  );
}

function numberOf(text: string): CelValue {
  if (/u$/i.test(text)) return new Boxed('uint', BigInt(text.slice(0, -1)));
  return /^0x|^\d+$/.test(text) ? BigInt(text) : Number(text);
}

function stringAt(source: string, start: number, prefix: string, quote: string): CelToken {
  const isBytes = prefix.includes('b');
  // In bytes, a numeric escape is one byte, while any other character is its UTF-8.
  const parts: (string | number)[] = [];
  let offset = start + prefix.length + quote.length;
  while (!source.startsWith(quote, offset)) {
    const code = source.codePointAt(offset);
    const char = code === undefined ? '' : String.fromCodePoint(code);
    if (!char || (quote.length === 1 && /[\r\n]/.test(char))) {
      throw new CelSyntaxError('the string is not closed', { start, end: offset });
    }
    const [length, part] = char === '\\' && !prefix.includes('r') ? escapeAt(source, offset) : [char.length, char];
    parts.push(part);
    offset += length;
  }
  const value = isBytes
    ? Uint8Array.from(parts.flatMap((part) => (typeof part === 'number' ? part : [...new TextEncoder().encode(part)])))
    : parts.map((part) => (typeof part === 'number' ? String.fromCharCode(part) : part)).join('');
  const end = offset + quote.length;
  return { kind: 'literal', text: source.slice(start, end), value, start, end };
}

function escapeAt(source: string, start: number): [length: number, part: string | number] {
  const [whole, simple, hex, octal, short, long] = matchAt(ESCAPE, source, start) ?? [];
  const codePoint = parseInt(short ?? long ?? '0', 16);
  if (!whole || codePoint > 0x10ffff) {
    const written = source.slice(start, start + 2);
    throw new CelSyntaxError(`${written} is not an escape; write \\${written}, or a raw string such as r'${written}'`, {
      start,
      end: start + written.length,
    });
  }
  if (simple) return [whole.length, CONTROLS[simple] ?? simple];
  return [whole.length, hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : String.fromCodePoint(codePoint)];
}
