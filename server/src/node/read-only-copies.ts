import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { fileNameOf } from '../base/uri.js';
import { writeAtomically } from './files.js';
import { withoutExtension } from '../syntax/extensions.js';

const READ_ONLY = 0o400;

/** Files that let an editor show a schema which is not on disk. */
export class ReadOnlyCopies {
  private fallbackFolder: Promise<string> | undefined;

  constructor(private readonly folder: string) {}

  /** Resolves to the copy's path. */
  async write(uri: string, text: string): Promise<string> {
    const name = path.join(createHash('sha256').update(uri).digest('hex').slice(0, 16), copyName(uri, text));
    try {
      return await save(path.join(this.folder, name), text);
    } catch {
      this.fallbackFolder ??= fs.mkdtemp(path.join(os.tmpdir(), 'schemawise-'));
      return save(path.join(await this.fallbackFolder, name), text);
    }
  }
}

/** The schema's own name, safe on every system, with an extension that tells an editor its language. */
function copyName(uri: string, text: string): string {
  const stem = withoutExtension(fileNameOf(uri))
    .replace(/[^\w.-]+|^\./g, '-')
    .slice(0, 80);
  return `${stem || 'schema'}.${/^\s*[{[]/.test(text) ? 'json' : 'yaml'}`;
}

async function save(file: string, text: string): Promise<string> {
  const old = await fs.readFile(file, 'utf8').catch(() => undefined);
  if (old === text) return file;
  // Windows will not replace a read-only file.
  if (old !== undefined) await fs.chmod(file, 0o600);
  await writeAtomically(file, text, READ_ONLY);
  return file;
}
