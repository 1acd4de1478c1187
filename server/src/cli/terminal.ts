import type { Readable, Writable } from 'node:stream';
import type { Environment } from '../node/paths.js';

export type Output = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** What a command takes from its process. */
export interface Terminal {
  cwd(): string;
  /** Where present, the second element is a script that can run worker threads. */
  readonly argv?: readonly string[];
  readonly env: Environment;
  readonly stdin: Readable;
  readonly stdout: Output;
  readonly stderr: Output;
}

export const EXIT = { clean: 0, findings: 1, failed: 2 } as const;

/** The command cannot do its job. The message is whole sentences, for the user. */
export class Failure extends Error {}

export class UsageError extends Failure {}

/** Control characters, line separators, and the marks that reorder the text around them. */
// eslint-disable-next-line no-control-regex -- a Unicode property would be looked up at each start
export const UNSAFE = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export const escapeUnsafe = (text: string): string =>
  text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Text from files, schemas and servers as one line with no control characters. */
export const printable = (text: string): string => escapeUnsafe(text.replace(/(?:\r?\n[ \t]*)+/g, ' '));

/** JSON leaves some unsafe characters as they are. Their escapes mean the same to a parser. */
export const printableJson = (value: unknown): string => escapeUnsafe(JSON.stringify(value));

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34 };

export type TextStyle = keyof typeof STYLES;
export type Paint = (style: TextStyle, text: string) => string;

export function painter({ env, stdout }: Terminal, color: string | undefined): Paint {
  const byEnvironment = env.FORCE_COLOR ? !/^(0|false)$/.test(env.FORCE_COLOR) : stdout.isTTY && env.TERM !== 'dumb';
  const isOn = color === 'always' || (color !== 'never' && !env.NO_COLOR && byEnvironment);
  return isOn ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : (_style, text) => text;
}
