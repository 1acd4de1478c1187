import type { IncomingMessage } from 'node:http';
import { DownloadError } from '../../base/host.js';
import { LIMITS } from '../../base/limits.js';
import { decode } from '../decode.js';
import { codeOf } from '../files.js';
import { truncatedBody } from './failures.js';

export const ACCEPTED_ENCODINGS = 'gzip, br';

const WEB_PAGE = /^\s*<(?:[!?]|[a-z]\w*[\s>])/i;

const failure = (cause: string) => new DownloadError(cause, 'failed');
const tooLarge = () => failure(`it is larger than the limit of ${LIMITS.schemaSize / 2 ** 20} MB`);

/** False where the body ends when the connection closes, so that a truncated body looks complete. */
export const hasKnownLength = ({ headers }: IncomingMessage): boolean =>
  'content-length' in headers || 'transfer-encoding' in headers;

/** The whole text. Rejects where it cannot be the file that was asked for, so that it never replaces a good copy. */
export async function readBody(response: IncomingMessage): Promise<string> {
  const text = decodeBody(await decompress(await collect(response), response.headers['content-encoding']));
  if (WEB_PAGE.test(text)) {
    throw failure(
      'the server sent an HTML page instead of JSON or YAML; it may want a login, or the link to the raw file',
    );
  }
  if (!/\S/.test(text)) throw failure('the server sent an empty file');
  if (!hasKnownLength(response) && /^\s*\{/.test(text) && !text.trimEnd().endsWith('}')) throw truncatedBody();
  return text;
}

function collect(response: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const refuseIfOver = (bytes: number) => {
      if (!(bytes > LIMITS.schemaSize)) return;
      reject(tooLarge());
      response.destroy();
    };
    response.on('error', () => reject(truncatedBody()));
    response.on('end', () => resolve(Buffer.concat(chunks)));
    response.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      refuseIfOver((size += chunk.length));
    });
    refuseIfOver(Number(response.headers['content-length']));
  });
}

async function decompress(bytes: Buffer, encoding = ''): Promise<Buffer> {
  if (!/^(x-gzip|gzip|deflate|br)$/i.test(encoding)) return bytes;
  const zlib = await import('node:zlib');
  const inflate = /^br$/i.test(encoding) ? zlib.brotliDecompressSync : zlib.unzipSync;
  try {
    return inflate(bytes, { maxOutputLength: LIMITS.schemaSize });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw codeOf(error) === 'Z_BUF_ERROR' ? truncatedBody() : failure(`its ${encoding} compression is damaged`);
  }
}

function decodeBody(bytes: Buffer): string {
  try {
    return decode(bytes);
  } catch (error) {
    throw failure((error as Error).message);
  }
}
