import { uriOf } from '../../node/paths.js';
import { asFolder } from '../../workspace/locations.js';
import { printableJson } from '../terminal.js';
import { VERSION } from '../version.js';
import { descriptionOf } from './code-descriptions.js';
import { jsonList, type ReportedFinding, type SeverityLevel, type Report } from './report.js';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
const BASE = '%SRCROOT%';
const LEVELS: Readonly<Record<SeverityLevel, string>> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

/** In a SARIF message, braces mark placeholders and `[text](target)` is a link. */
function messageOf(text: string): { text: string } {
  const unlinked = text.includes('](') ? text.replace(/[[\]\\]/g, '\\$&') : text;
  return { text: unlinked.replace(/[{}]/g, '$&$&') };
}

function resultOf({ range: { start, end }, severity, code, message }: ReportedFinding, artifactLocation: object) {
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  const locations = [{ physicalLocation: { artifactLocation, region } }];
  return { ruleId: code, level: LEVELS[severity], message: messageOf(message), locations };
}

/** GitHub's code scanning wants all three texts. */
function ruleOf(id: string) {
  const [meaning, remedy] = descriptionOf(id);
  const override = `To change its level, run with --severity ${id}=LEVEL, or set "severity" in the project file.`;
  return {
    id,
    shortDescription: { text: id.replaceAll('-', ' ') },
    fullDescription: { text: meaning },
    help: { text: `${remedy} ${override}` },
  };
}

/** SARIF 2.1.0, with paths from the top of the repository. */
export function sarifReport(root: string): Report {
  const base = asFolder(uriOf(root));
  const list = jsonList();
  const codes = new Set<string>();
  return {
    start: `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"results":[`,
    file({ input: { uri }, findings }) {
      const location = uri.startsWith(base) ? { uri: uri.slice(base.length), uriBaseId: BASE } : { uri };
      for (const { code } of findings) codes.add(code);
      return list(findings.map((finding) => printableJson(resultOf(finding, location))));
    },
    end(_counts, failures) {
      const rules = [...codes].map(ruleOf);
      const toolExecutionNotifications = failures.map((each) => ({ level: 'error', message: messageOf(each) }));
      const rest = {
        tool: { driver: { name: 'Schemawise', version: VERSION, rules } },
        invocations: [{ executionSuccessful: !failures.length, toolExecutionNotifications }],
        originalUriBaseIds: { [BASE]: { uri: base } },
        columnKind: 'utf16CodeUnits',
        newlineSequences: ['\r\n', '\n', '\r'],
      };
      return `\n],${printableJson(rest).slice(1)}]}\n`;
    },
  };
}
