import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { EncodingError } from '../base/host.js';
import { decode } from '../node/decode.js';
import { describeFileError, MAX_FILE_BYTES, TOO_LARGE } from '../node/files.js';
import type { Input } from './inputs.js';
import type { CommandSession } from './session.js';

/** Most files fit, and are then read with no allocation and no `stat`. */
const scratch = Buffer.allocUnsafeSlow(64 * 1024);

/** Throws where it cannot be read or decoded. Only standard input has to be waited for. */
export function readText({ origin, path }: Input, stdin: () => Readable): string | Promise<string> {
  return origin === 'standard-input' ? readStream(stdin()).then(decode) : decode(readFile(path));
}

export const cannotRead = ({ name }: Input, error: unknown): string =>
  `Cannot read ${name}: ${describeFileError(error)}.`;

/** Undefined where it cannot be read, which is reported to the session. */
export async function readInput(input: Input, session: CommandSession): Promise<string | EncodingError | undefined> {
  try {
    return await readText(input, () => session.terminal.stdin);
  } catch (error) {
    if (error instanceof EncodingError) return error;
    session.fail(cannotRead(input, error));
    return undefined;
  }
}

/** Reads to the end rather than to a size, since a shell may have named a pipe. Valid until the next call. */
function readFile(file: string): Buffer {
  const descriptor = fs.openSync(file, 'r');
  try {
    let [bytes, length] = [scratch, 0];
    for (;;) {
      const count = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
      if (!count) return bytes.subarray(0, length);
      length += count;
      if (length < bytes.length) continue;
      const size = Math.max(length, fs.fstatSync(descriptor).size);
      if (size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
      bytes = Buffer.concat([bytes], Math.max(size + 1, 2 * length));
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

async function readStream(stream: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
  }
  return Buffer.concat(chunks);
}

/** As `readInput`, for commands that have no finding for a bad encoding. */
export async function readUnicode(input: Input, session: CommandSession): Promise<string | undefined> {
  const text = await readInput(input, session);
  if (!(text instanceof EncodingError)) return text;
  session.fail(`Cannot read ${input.name}: ${text.message}.`);
  return undefined;
}
