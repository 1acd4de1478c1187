import { linkTo, MARKDOWN, type DocsEntry, type DocsFact, type DocsPage } from './entry.js';

const DEEPEST_HEADING = 6;

export function markdownPage({ root, definitions }: DocsPage): string {
  const blocks = entryBlocks(root, 1);
  if (definitions.length) {
    const index = definitions.map((entry) => `- ${linkTo(entry)}`).join('\n');
    blocks.push(heading(2, 'Definitions', 'definitions'), index);
  }
  return `${blocks.concat(definitions.flatMap((entry) => entryBlocks(entry, 3))).join('\n\n')}\n`;
}

/** Renderers make anchors from headings by rules of their own, so the page brings its own. */
const heading = (level: number, text: string, anchor: string) =>
  `<a id="${anchor}"></a>\n\n${'#'.repeat(Math.min(level, DEEPEST_HEADING))} ${text}`;

function entryBlocks(entry: DocsEntry, level: number): string[] {
  const facts = [
    ...(entry.type ? [{ label: 'Type', content: entry.type }] : []),
    ...(entry.isRequired === undefined ? [] : [{ label: 'Required', content: entry.isRequired ? 'yes' : 'no' }]),
    ...entry.facts,
  ];
  const blocks = [
    heading(level, entry.heading, entry.anchor),
    entry.deprecation,
    entry.description,
    // Another marker than a description's own lists have, which would otherwise run on into this one.
    facts
      .map((fact) => factItem(fact, /^\s*- .*$/.test(entry.description?.split('\n').at(-1) ?? '') ? '*' : '-'))
      .join('\n'),
    ...entry.examples.flatMap((example) => ['Example:', MARKDOWN.block(example, 'json')]),
    keyTable(entry),
  ];
  return [
    ...blocks.flatMap((block) => block || []),
    ...entry.children.flatMap((child) => entryBlocks(child, level + 1)),
  ];
}

const factItem = ({ label, content }: DocsFact, marker: string) =>
  `${marker} **${label}:**${typeof content === 'string' ? ` ${content}` : content.map((item) => `\n  - ${item}`).join('')}`;

/** An overview of an object's keys. Empty where it has fewer than two. */
function keyTable({ children }: DocsEntry): string {
  const keys = children.filter(({ isRequired }) => isRequired !== undefined);
  const rows = keys.map((key) => {
    const name = linkTo(key) + (key.deprecation ? ' (deprecated)' : '');
    return `| ${name} | ${key.type || 'any'} | ${key.isRequired ? 'yes' : 'no'} |`;
  });
  return rows.length > 1 ? ['| Key | Type | Required |', '| --- | --- | --- |', ...rows].join('\n') : '';
}
