import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { LIMITS } from '../base/limits.js';
import { decode } from './decode.js';

// `node:fs/promises` is slow to load, and a run that only reads does without it.
export const stat = promisify(fs.stat);
export const readFile = promisify(fs.readFile);
export const readdir = promisify(fs.readdir);

/** UTF-32 takes four bytes for each character that the limits count. */
export const MAX_FILE_BYTES = 4 * LIMITS.fileSize;

export const TOO_LARGE = `it is larger than the limit of ${LIMITS.fileSize / 2 ** 20} MB`;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
};

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

export const isMissing = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(codeOf(error));

/** Why a file operation failed, as the end of a sentence. */
export const describeFileError = (error: unknown): string => CAUSES[codeOf(error)] ?? (error as Error).message;

export async function readText(file: string): Promise<string | undefined> {
  let bytes: Buffer;
  try {
    const stats = await stat(file);
    // A document can name any path as its schema, and a pipe or a device might never end.
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file');
    if (stats.size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
    bytes = await readFile(file);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw new Error(describeFileError(error), { cause: error });
  }
  return decode(bytes);
}

/** Readers see the old content or the new, never a part. Makes the folders that are missing. */
export async function writeAtomically(file: string, content: string, mode: number): Promise<void> {
  await fs.promises.mkdir(path.dirname(file), { recursive: true });
  const temporary = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    await fs.promises.writeFile(temporary, content, { mode, flag: 'wx' });
    await fs.promises.rename(temporary, file);
  } catch (error) {
    await fs.promises.rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}
