import type { Diagnostic, Range } from 'vscode-languageserver-types';
import type { Input } from '../inputs.js';
import { counted } from '../terminal.js';

const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;

export type SeverityLevel = (typeof SEVERITIES)[number];

export interface ReportedFinding {
  readonly range: Range;
  readonly severity: SeverityLevel;
  readonly code: string;
  readonly message: string;
}

export interface CheckedFile {
  readonly input: Input;
  /** Undefined where it could not be decoded. */
  readonly text: string | undefined;
  readonly findings: readonly ReportedFinding[];
}

/** The keys are those of the JSON format. */
export interface Counts {
  files: number;
  withoutSchema: number;
  ignored: number;
  errors: number;
  warnings: number;
  notices: number;
}

/** A format, written piece by piece so that memory does not grow with the number of files. */
export interface Report {
  readonly start: string;
  /** Called for each file that has findings. */
  file(file: CheckedFile): string;
  end(counts: Counts, failures: readonly string[]): string;
}

export const findingOf = ({ range, severity = 1, code, message }: Diagnostic): ReportedFinding => ({
  range,
  severity: SEVERITIES[severity - 1]!,
  code: String(code),
  message: typeof message === 'string' ? message : message.value,
});

export function summaryOf({ files, withoutSchema, ignored, errors, warnings, notices }: Counts): string {
  const found = Object.entries({ error: errors, warning: warnings, notice: notices })
    .filter(([, count]) => count)
    .map(([noun, count]) => counted(count, noun));
  const details = `${withoutSchema} with no schema${ignored ? `, ${ignored} more ignored` : ''}`;
  return `Checked ${counted(files, 'file')} (${details}): ${found.join(', ') || 'no problems'}.`;
}

/** Returns a function that puts commas between the items of all its calls. */
export function jsonList(): (items: readonly string[]) => string {
  let written = 0;
  return (items) => items.map((item) => `${written++ ? ',' : ''}\n${item}`).join('');
}
