import { printable, type Paint, type TextStyle } from '../terminal.js';
import { excerpt } from './excerpt.js';
import { summaryOf, type ReportedFinding, type SeverityLevel, type Report } from './report.js';

const COLOURS: Readonly<Record<SeverityLevel, TextStyle>> = {
  error: 'red',
  warning: 'yellow',
  information: 'blue',
  hint: 'blue',
};

export function textReport(paint: Paint): Report {
  const heading = (name: string, { range: { start }, severity, message, code }: ReportedFinding) => {
    const place = paint('bold', `${printable(name)}:${start.line + 1}:${start.character + 1}:`);
    return `${place} ${paint(COLOURS[severity], `${severity}:`)} ${printable(message)} ${paint('dim', `[${code}]`)}\n`;
  };
  const frame = (lines: readonly string[] | undefined, { range, severity }: ReportedFinding) => {
    if (!lines) return '';
    const { text, indent, marks } = excerpt(lines[range.start.line] ?? '', range);
    const number = String(range.start.line + 1).padStart(4);
    const gutter = (label: string) => paint('dim', `${label.padStart(number.length)} |`);
    return `${gutter(number)} ${text}\n${gutter('')} ${indent}${paint(COLOURS[severity], marks)}\n`;
  };
  return {
    start: '',
    file({ input, text, findings }) {
      const lines = text?.split(/\r\n?|\n/);
      return findings.map((finding) => `${heading(input.name, finding)}${frame(lines, finding)}\n`).join('');
    },
    end(counts, failures) {
      const colour = counts.errors || failures.length ? 'red' : counts.warnings ? 'yellow' : 'green';
      return `${paint(colour, summaryOf(counts))}\n`;
    },
  };
}
