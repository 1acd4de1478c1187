import { isUtf8 } from 'node:buffer';
import { EncodingError } from '../base/host.js';

type WideEncoding = 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE';

/** UTF-32LE's mark starts with UTF-16LE's, so it comes first. */
const BYTE_ORDER_MARKS: readonly [WideEncoding, Buffer][] = [
  ['UTF-32LE', Buffer.of(0xff, 0xfe, 0, 0)],
  ['UTF-32BE', Buffer.of(0, 0, 0xfe, 0xff)],
  ['UTF-16LE', Buffer.of(0xff, 0xfe)],
  ['UTF-16BE', Buffer.of(0xfe, 0xff)],
];
const SAMPLE_BYTES = 4096;
const LONE_SURROGATE = /[\ud800-\udfff]/u;

/** UTF-8, UTF-16 or UTF-32, with or without a byte order mark. Throws an `EncodingError` for anything else. */
export function decode(bytes: Buffer): string {
  const encoding = wideEncodingOf(bytes);
  const text = !encoding ? decodeUtf8(bytes) : (encoding.includes('16') ? decodeUtf16 : decodeUtf32)(bytes, encoding);
  return withoutByteOrderMark(text);
}

const withoutByteOrderMark = (text: string) => (text.charCodeAt(0) === 0xfeff ? text.slice(1) : text);

/** Undefined for UTF-8. */
export const wideEncodingOf = (bytes: Buffer): WideEncoding | undefined =>
  markedEncoding(bytes) ?? unmarkedEncoding(bytes);

function markedEncoding(bytes: Buffer): WideEncoding | undefined {
  if (bytes[0] !== 0 && bytes[0] !== 0xfe && bytes[0] !== 0xff) return undefined;
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.equals(bytes.subarray(0, mark.length)))?.[0];
}

/** JSON and YAML are full of ASCII, whose zero bytes show that the encoding is UTF-16 or UTF-32. */
function unmarkedEncoding(bytes: Buffer): WideEncoding | undefined {
  const zero = bytes.indexOf(0);
  if (zero < 0 || zero >= SAMPLE_BYTES) return undefined;
  const units = (size: number, read: (offset: number) => number) =>
    Array.from({ length: Math.floor(Math.min(bytes.length, SAMPLE_BYTES) / size) }, (_, index) => read(index * size));
  if (areCharacters(units(4, (offset) => bytes.readUInt32LE(offset)))) return 'UTF-32LE';
  if (areCharacters(units(4, (offset) => bytes.readUInt32BE(offset)))) return 'UTF-32BE';

  const little = units(2, (offset) => bytes.readUInt16LE(offset));
  const big = units(2, (offset) => bytes.readUInt16BE(offset));
  const isLittle = asciiScore(little) >= asciiScore(big);
  const ascii = (isLittle ? little : big).filter((code) => code < 0x80).length;
  // A lone zero byte in UTF-8 is left for the parser to report.
  if (!areCharacters(little) || (zero > 1 && (ascii < 2 || ascii < little.length / 50))) return undefined;
  return isLittle ? 'UTF-16LE' : 'UTF-16BE';
}

/** Planes 4 to 13 of Unicode are empty. */
const areCharacters = (codes: readonly number[]) =>
  codes.length > 0 && codes.every((code) => (code > 0 && code < 0x40000) || (code >= 0xe0000 && code <= 0x10ffff));

/** Some CJK letters look like ASCII ones in the other byte order, so punctuation counts for more. */
const asciiScore = (codes: readonly number[]) =>
  codes.reduce((sum, code) => sum + (code >= 0x80 ? 0 : /[\s:",]/.test(String.fromCharCode(code)) ? 4 : 1), 0);

function decodeUtf8(bytes: Buffer): string {
  const text = bytes.toString('utf8');
  if (isUtf8(bytes)) return text;
  const rewritten = Buffer.from(text);
  let offset = bytes.findIndex((byte, index) => byte !== rewritten[index]);
  if (offset < 0) offset = bytes.length;
  while (offset > 0 && (rewritten[offset]! & 0xc0) === 0x80) offset--;
  const byte = `0x${bytes[offset]!.toString(16).toUpperCase()}`;
  throw encodingErrorAfter(
    bytes.toString('utf8', 0, offset),
    (line) =>
      `its encoding is not UTF-8 (byte ${byte} on line ${line}) but probably a legacy code page such as Windows-1252; save it as UTF-8`,
  );
}

function decodeUtf16(bytes: Buffer, encoding: WideEncoding): string {
  const whole = bytes.subarray(0, bytes.length & ~1);
  const text = (encoding === 'UTF-16BE' ? Buffer.from(whole).swap16() : whole).toString('utf16le');
  const broken = text.search(LONE_SURROGATE);
  if (broken >= 0 || whole.length < bytes.length) throw damaged(broken < 0 ? text : text.slice(0, broken), encoding);
  return text;
}

function decodeUtf32(bytes: Buffer, encoding: WideEncoding): string {
  const narrow = Buffer.allocUnsafe(bytes.length);
  let [offset, length] = [0, 0];
  for (; offset + 4 <= bytes.length; offset += 4) {
    const code = encoding === 'UTF-32LE' ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) break;
    if (code <= 0xffff) length = narrow.writeUInt16LE(code, length);
    else length += narrow.write(String.fromCodePoint(code), length, 'utf16le');
  }
  const text = narrow.toString('utf16le', 0, length);
  if (offset < bytes.length) throw damaged(text, encoding);
  return text;
}

const damaged = (goodText: string, encoding: WideEncoding) =>
  encodingErrorAfter(goodText, (line) => `its encoding is ${encoding}, but line ${line} is damaged or cut short`);

function encodingErrorAfter(goodText: string, describe: (line: number) => string): EncodingError {
  const lines = withoutByteOrderMark(goodText).split(/\r\n?|\n/);
  return new EncodingError(describe(lines.length), { line: lines.length - 1, character: lines.at(-1)!.length });
}
