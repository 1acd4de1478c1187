// Replaces the text of a user's file, and nothing else about it.
import fs from 'node:fs';
import path from 'node:path';
import { wideEncodingOf } from './decode.js';

const UTF8_MARK = Buffer.of(0xef, 0xbb, 0xbf);

export const hasUtf8Mark = (bytes: Buffer): boolean => UTF8_MARK.equals(bytes.subarray(0, UTF8_MARK.length));

/** The text in the encoding of `model`, with a byte order mark if that has one. */
export function encodeLike(model: Buffer, text: string): Buffer {
  const encoding = wideEncodingOf(model);
  const encode = (characters: string): Buffer => {
    if (!encoding) return Buffer.from(characters);
    const isBig = encoding.endsWith('BE');
    if (encoding.includes('16'))
      return isBig ? Buffer.from(characters, 'utf16le').swap16() : Buffer.from(characters, 'utf16le');
    const bytes = Buffer.allocUnsafe(4 * characters.length);
    let length = 0;
    for (const character of characters) length = bytes.writeUInt32LE(character.codePointAt(0)!, length);
    return isBig ? bytes.subarray(0, length).swap32() : bytes.subarray(0, length);
  };
  const mark = encode('\ufeff');
  return encode(mark.equals(model.subarray(0, mark.length)) ? `\ufeff${text}` : text);
}

/** Why a file was left alone, or `replaced`. */
export type RewriteOutcome = 'replaced' | 'changed' | 'hard-linked' | 'not-a-file';

/**
 * Writes a copy beside the file and renames it over the file, so that a crash leaves the old content or the new.
 * A symbolic link stays one: its target is replaced. Throws where the file may not be written.
 * @param before what the file must still hold
 */
export function rewriteFile(file: string, before: Buffer, after: Buffer): RewriteOutcome {
  const stats = fs.statSync(file);
  if (!stats.isFile()) return 'not-a-file';
  // A rename would part it from its other names, and writing in place is not atomic.
  if (stats.nlink > 1) return 'hard-linked';
  const target = fs.realpathSync(file);
  // A rename needs only the folder's permission, but a read-only file is meant to stay as it is.
  fs.accessSync(target, fs.constants.W_OK);
  const copy = path.join(path.dirname(target), `.schemawise-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    writeCopy(copy, after, stats);
    if (!fs.readFileSync(target).equals(before)) return 'changed';
    fs.renameSync(copy, target);
    return 'replaced';
  } finally {
    fs.rmSync(copy, { force: true });
  }
}

function writeCopy(copy: string, content: Buffer, { mode, uid, gid }: fs.Stats): void {
  const descriptor = fs.openSync(copy, 'wx', 0o600);
  try {
    fs.writeFileSync(descriptor, content);
    try {
      fs.fchownSync(descriptor, uid, gid);
    } catch {
      // Only root may give a file away.
    }
    fs.fchmodSync(descriptor, mode & 0o7777);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
