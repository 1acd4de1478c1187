// `check --fix` and `check --diff`.
import fs from 'node:fs';
import { decode } from '../node/decode.js';
import { describeFileError } from '../node/files.js';
import { encodeLike, hasUtf8Mark, rewriteFile, type RewriteOutcome } from '../node/rewrite.js';
import type { LanguageService } from '../service/language-service.js';
import { shifted } from '../syntax/text-edits.js';
import type { Input } from './inputs.js';
import { unifiedDiff } from './report/unified-diff.js';
import type { CommandSession } from './session.js';
import { counted, escapeUnsafe } from './terminal.js';

const LEFT_ALONE: Readonly<Record<Exclude<RewriteOutcome, 'replaced'>, string>> = {
  changed: 'it changed while it was being checked',
  'hard-linked': 'replacing it would break its hard links',
  'not-a-file': 'it is not a regular file',
};

export class Fixer {
  private fixes = 0;
  private files = 0;

  constructor(
    private readonly session: CommandSession,
    private readonly service: LanguageService,
  ) {}

  /** Fixes a file that was read as `text`. True if it no longer holds that text. */
  async write({ path, uri, name }: Input, text: string): Promise<boolean> {
    const fixed = await this.fix(uri, text);
    if (!fixed.count) return false;
    let outcome: RewriteOutcome = 'not-a-file';
    try {
      const bytes = contentOf(path);
      if (bytes) outcome = holds(bytes, text) ? rewriteFile(path, bytes, encodeLike(bytes, fixed.text)) : 'changed';
    } catch (error) {
      this.session.fail(`Cannot write ${name}: ${describeFileError(error)}.`);
      return false;
    }
    if (outcome === 'replaced') this.record(fixed.count);
    else this.session.printer.remark(`${name} is not fixed: ${LEFT_ALONE[outcome]}.`);
    return outcome === 'replaced' || outcome === 'changed';
  }

  /** What `write` would change, as a patch. */
  async diff({ path, uri, name, origin }: Input, text: string): Promise<string> {
    const { edits, count } = await this.fix(uri, text);
    if (!count) return '';
    this.record(count);
    const bytes = origin === 'standard-input' ? undefined : contentOf(path);
    const mark = bytes && hasUtf8Mark(bytes) ? '\ufeff' : '';
    const patch = unifiedDiff(name, mark + text, shifted(edits, mark.length));
    // A patch must keep every byte, but a file's text must not steer a terminal.
    return this.session.terminal.stdout.isTTY ? patch.replace(/[^\t\r\n]+|\r(?!\n)/g, escapeUnsafe) : patch;
  }

  summary(): string {
    const amount = `${counted(this.fixes, 'problem')} in ${counted(this.files, 'file')}`;
    return !this.fixes ? 'Nothing was fixed.' : `${this.session.args.has('diff') ? 'Would fix' : 'Fixed'} ${amount}.`;
  }

  private fix(uri: string, text: string) {
    return this.service.fix(uri, text, { unsafe: this.session.args.has('unsafe-fixes') });
  }

  private record(fixes: number): void {
    this.fixes += fixes;
    this.files++;
  }
}

/** Undefined for a pipe or a device, which cannot be read twice. */
const contentOf = (file: string): Buffer | undefined =>
  fs.statSync(file).isFile() ? fs.readFileSync(file) : undefined;

function holds(bytes: Buffer, text: string): boolean {
  try {
    return decode(bytes) === text;
  } catch {
    return false;
  }
}
