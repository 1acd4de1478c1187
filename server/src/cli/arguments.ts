import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { nearest } from '../base/similarity.js';
import { UsageError } from './terminal.js';
import { COMMANDS, type Command, type CommandName, type Option, type OptionName } from './usage.js';

const HELP: [string, Option] = ['help', { short: 'h', help: '' }];

const takesValue = (option: Option) => option.value !== undefined || option.choices !== undefined;

/** Shells and pre-commit pass a file such as `-a.yaml` with no `--` before it. No option's name has a dot or a slash. */
const isFileWithDash = (arg: string, cwd: string) => /^-.*[./]/s.test(arg) && fs.existsSync(path.resolve(cwd, arg));

export function suggestion(word: string, candidates: Iterable<string>, prefix = ''): string {
  const names = [...candidates];
  const meant = nearest(word, names) ?? names.find((name) => word.length > 2 && name.startsWith(word));
  return meant === undefined ? '' : ` Did you mean "${prefix}${meant}"?`;
}

/** A command's options and paths. The constructor throws a `UsageError` for an option that is unknown or wrong. */
export class Arguments {
  readonly paths: string[] = [];
  private readonly values = new Map<string, string[]>();
  private readonly known: ReadonlyMap<string, Option>;

  constructor(
    command: CommandName,
    readonly written: readonly string[],
    cwd: string,
  ) {
    const { groups }: Command = COMMANDS[command];
    this.known = new Map([HELP, ...Object.values(groups).flatMap((group) => Object.entries(group))]);
    const options = Object.fromEntries(
      [...this.known].map(([name, option]) => [
        name,
        { type: takesValue(option) ? 'string' : 'boolean', ...(option.short && { short: option.short }) } as const,
      ]),
    );
    // Strict parsing would throw Node's own messages.
    for (const token of parseArgs({
      args: written.map((arg) => (isFileWithDash(arg, cwd) ? `./${arg}` : arg)),
      options,
      strict: false,
      tokens: true,
    }).tokens) {
      if (token.kind === 'positional') this.paths.push(token.value);
      else if (token.kind === 'option') this.add(token);
    }
  }

  has(name: OptionName | 'help'): boolean {
    return this.values.has(name);
  }

  get(name: OptionName): string | undefined {
    return this.values.get(name)?.[0];
  }

  all(name: OptionName): readonly string[] {
    return this.values.get(name) ?? [];
  }

  private add(token: { name: string; rawName: string; value?: string; inlineValue?: boolean }): void {
    const { name, rawName, value = '', inlineValue } = token;
    const option = this.known.get(name);
    if (!option) throw new UsageError(`There is no option ${rawName}.${suggestion(name, this.known.keys(), '--')}`);
    const { choices, repeats } = option;
    const wanted = choices ? `one of ${choices.join(', ')}` : `a value (${option.value})`;
    if (!takesValue(option)) {
      if (inlineValue) throw new UsageError(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && value.startsWith('-'))) {
      throw new UsageError(`${rawName} needs ${wanted}.`);
    } else if (choices && !choices.includes(value)) {
      throw new UsageError(`${rawName} needs ${wanted}, not "${value}".`);
    } else if (!repeats && this.values.has(name)) {
      throw new UsageError(`${rawName} may be given only once.`);
    }
    this.values.set(name, [...(this.values.get(name) ?? []), value]);
  }
}
