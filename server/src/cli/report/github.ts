import { pathFrom } from '../inputs.js';
import { printable } from '../terminal.js';
import type { ReportedFinding, SeverityLevel, Report } from './report.js';

const COMMANDS: Readonly<Record<SeverityLevel, string>> = {
  error: 'error',
  warning: 'warning',
  information: 'notice',
  hint: 'notice',
};

const escapeData = (text: string) =>
  text
    .split(/([%\r\n])/)
    .map((part, index) => (index % 2 ? encodeURIComponent(part) : printable(part)))
    .join('');

const escapeProperty = (text: string) => escapeData(text).replace(/[:,]/g, encodeURIComponent);

export function annotation(file: string, { range: { start, end }, severity, code, message }: ReportedFinding): string {
  // GitHub takes columns only within one line, and counts the last one in.
  const columns = { col: start.character + 1, endColumn: Math.max(end.character, start.character + 1) };
  const place = { file, line: start.line + 1, endLine: end.line + 1, ...(start.line === end.line && columns) };
  const properties = Object.entries({ ...place, title: `Schemawise (${code})` })
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`)
    .join(',');
  return `::${COMMANDS[severity]} ${properties}::${escapeData(message)}\n`;
}

export const failureAnnotations = (failures: readonly string[]): string =>
  failures.map((each) => `::error title=Schemawise::${escapeData(each)}\n`).join('');

/** Workflow commands for GitHub Actions, with paths from the top of the repository. */
export const githubReport = (root: string): Report => ({
  start: '',
  file: ({ input, findings }) => findings.map((each) => annotation(pathFrom(root, input.path), each)).join(''),
  end: (_counts, failures) => failureAnnotations(failures),
});
