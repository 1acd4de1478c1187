import { printableJson } from '../terminal.js';
import { jsonList, type Report } from './report.js';

export function jsonReport(): Report {
  const list = jsonList();
  return {
    start: '{"version":1,"findings":[',
    file: ({ input, findings }) =>
      list(
        findings.map(({ range: { start, end }, ...rest }) => {
          const from = { line: start.line + 1, column: start.character + 1 };
          return printableJson({
            file: input.name,
            ...from,
            endLine: end.line + 1,
            endColumn: end.character + 1,
            ...rest,
          });
        }),
      ),
    end: (counts, failures) => `\n],"failures":${printableJson(failures)},"summary":${JSON.stringify(counts)}}\n`,
  };
}
