// The four formats of `diff`.
import { CHANGE_KINDS, type SchemaChange, type SchemaDiff } from '../../features/diff/diff.js';
import { markupFor } from '../../features/hover/markup.js';
import { jsonText } from '../../schema/compare/examples.js';
import type { DiffVerdict } from '../../schema/compare/judge.js';
import type { Value } from '../../syntax/value.js';
import { annotation, failureAnnotations } from '../report/github.js';
import type { SeverityLevel } from '../report/report.js';
import type { CommandSession } from '../session.js';
import { counted, escapeUnsafe, painter, printable, type TextStyle } from '../terminal.js';
import { displayName } from './files.js';

export interface ComparedFile extends SchemaDiff {
  readonly name: string;
}

type DiffReport = (files: readonly ComparedFile[], session: CommandSession) => string;

const KINDS: Readonly<Record<SchemaChange['kind'], { heading: string; colour: TextStyle; severity?: SeverityLevel }>> =
  {
    break: { heading: 'Breaking changes', colour: 'red', severity: 'error' },
    undecided: { heading: 'Changes that may break', colour: 'yellow', severity: 'warning' },
    note: { heading: 'New optional keys', colour: 'blue', severity: 'information' },
    addition: { heading: 'Additions', colour: 'green' },
    relaxation: { heading: 'Relaxed rules', colour: 'green' },
    deprecation: { heading: 'Deprecations', colour: 'blue', severity: 'information' },
    default: { heading: 'Changed defaults', colour: 'blue', severity: 'information' },
  };

const VERDICT_COLOURS: Readonly<Record<DiffVerdict, TextStyle>> = {
  breaking: 'red',
  undecided: 'yellow',
  compatible: 'green',
};

const messageOf = ({ schema, message }: SchemaChange) => (schema ? `${schema}: ${message}` : message);

const exampleText = (example: Value) => escapeUnsafe(jsonText(example));

function countVerdicts(files: readonly ComparedFile[]): Record<DiffVerdict, number> {
  const counts = { breaking: 0, undecided: 0, compatible: 0 };
  for (const { verdict } of files) counts[verdict]++;
  return counts;
}

function verdictSentence({ verdict, changes }: SchemaDiff): string {
  if (verdict === 'breaking') return 'Breaking: some documents that were valid are not valid any more.';
  if (verdict === 'undecided') return 'Undecided: no break was found, but there is no proof that there is none.';
  const exception = changes.some(({ kind }) => kind === 'note') ? ', unless it used a new key in another way' : '';
  return `Compatible: every document that was valid is still valid${exception}.`;
}

function summaryOf(files: readonly ComparedFile[], { failures }: CommandSession): string {
  if (files.length === 1 && !failures.size) return verdictSentence(files[0]!);
  const counts = Object.entries(countVerdicts(files)).flatMap(([verdict, count]) =>
    count ? `${count} ${verdict}` : [],
  );
  if (failures.size) counts.push(`${failures.size} not compared`);
  return `Compared ${counted(files.length, 'schema')}${counts.length ? `: ${counts.join(', ')}` : ''}.`;
}

const text: DiffReport = (files, session) => {
  const paint = painter(session.terminal, session.args.get('color'));
  const lines = (change: SchemaChange) => {
    const { kind, uri, range, example } = change;
    const place = `${printable(displayName(uri, session.cwd))}:${range.start.line + 1}:${range.start.character + 1}:`;
    const heading = `${paint('bold', place)} ${paint(KINDS[kind].colour, `${kind}:`)} ${printable(messageOf(change))}\n`;
    return example === undefined
      ? heading
      : `${heading}  ${paint('dim', 'Valid before, and not now:')} ${exampleText(example)}\n`;
  };
  const blocks = files.map(({ name, verdict, changes }) => {
    const heading =
      files.length > 1 ? `${paint('bold', printable(name))} is ${paint(VERDICT_COLOURS[verdict], verdict)}\n` : '';
    return changes.length ? `${heading}${changes.map(lines).join('')}\n` : '';
  });
  const counts = countVerdicts(files);
  const colour = counts.breaking || session.failures.size ? 'red' : counts.undecided ? 'yellow' : 'green';
  return `${blocks.join('')}${paint(colour, summaryOf(files, session))}\n`;
};

const markdown: DiffReport = (files, session) => {
  const markup = markupFor(true);
  const item = (change: SchemaChange) => {
    const place = markup.code(printable(`${displayName(change.uri, session.cwd)}:${change.range.start.line + 1}`));
    const example =
      change.example === undefined ? '' : `\n  Valid before, and not now: ${markup.code(exampleText(change.example))}`;
    return `- ${markup.text(printable(messageOf(change)))} (${place})${example && `  ${example}`}`;
  };
  const sections = files
    .filter(({ changes }) => changes.length)
    .flatMap((file) => [
      `## ${markup.code(printable(file.name))}`,
      verdictSentence(file),
      ...CHANGE_KINDS.flatMap((kind) => {
        const changes = file.changes.filter((change) => change.kind === kind);
        return changes.length ? [`### ${KINDS[kind].heading}`, changes.map(item).join('\n')] : [];
      }),
    ]);
  const summary = files.length === 1 && sections.length && !session.failures.size ? [] : [summaryOf(files, session)];
  return `${[...summary, ...sections].join('\n\n')}\n`;
};

/** GitHub shows only a few annotations of each level, so additions and relaxed rules get none. */
const github: DiffReport = (files, session) => {
  const annotations = files
    .flatMap(({ changes }) => changes)
    .map((change) => {
      const { kind, uri, range, example } = change;
      const { severity } = KINDS[kind];
      const message =
        messageOf(change) + (example === undefined ? '' : `\nValid before, and not now: ${jsonText(example)}`);
      return severity ? annotation(displayName(uri, session.root), { range, severity, code: kind, message }) : '';
    });
  // A change to a file that several schemas use is found in each of them.
  return [...new Set(annotations), failureAnnotations([...session.failures]), `${summaryOf(files, session)}\n`].join(
    '',
  );
};

const json: DiffReport = (files, session) => {
  const schemas = files.map(({ name, verdict, changes }) => ({
    file: name,
    verdict,
    changes: changes.map(({ uri, range: { start }, ...rest }) => {
      return { file: displayName(uri, session.cwd), line: start.line + 1, column: start.character + 1, ...rest };
    }),
  }));
  return `${exampleText({ version: 1, schemas, failures: [...session.failures], summary: countVerdicts(files) })}\n`;
};

export const DIFF_REPORTS: Readonly<Record<string, DiffReport>> = { text, markdown, github, json };
