// The reference as one page that needs no other file and loads nothing.
import MarkdownIt from 'markdown-it';
import type { DocsEntry, DocsFact, DocsPage } from './entry.js';
import { PAGE_SCRIPT } from './page-script.js';
import { PAGE_STYLE } from './page-style.js';

const DEEPEST_HEADING = 6;

/** A schema's text is escaped already. Leaving HTML and images off here is a second guard. */
const markdown = new MarkdownIt({ html: false }).disable('image');
const inline = (text: string) => markdown.renderInline(text);
const { escapeHtml } = markdown.utils;

export async function htmlPage({ title, root, definitions }: DocsPage): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(PAGE_SCRIPT)));
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${btoa(String.fromCharCode(...digest))}'`;
  const hasDefinitions = definitions.length > 0;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${PAGE_STYLE}</style>
</head>
<body>
<aside>
<header>
<a href="#${root.anchor}">${escapeHtml(title)}</a>
<button type="button" aria-label="Switch between light and dark colours" title="Light or dark" hidden>◐</button>
</header>
<input type="search" placeholder="Search (press /)" aria-label="Search the keys and their descriptions" hidden>
<nav aria-label="Contents">
${contents(root.children)}
${hasDefinitions ? `<h2>Definitions</h2>\n${contents(definitions)}` : ''}
</nav>
</aside>
<main>
<p role="status"></p>
${sections(root, 1).join('\n')}
${hasDefinitions ? '<h2 id="definitions">Definitions</h2>' : ''}
${definitions.flatMap((entry) => sections(entry, 3, 'definition')).join('\n')}
</main>
<script>${PAGE_SCRIPT}</script>
</body>
</html>
`;
}

function contents(entries: readonly DocsEntry[]): string {
  const items = entries.map(({ anchor, label, children }) => {
    const link = `<a href="#${anchor}">${inline(label)}</a>`;
    return `<li>${children.length ? `<details><summary>${link}</summary>\n${contents(children)}</details>` : link}</li>\n`;
  });
  return items.length ? `<ul>\n${items.join('')}</ul>` : '';
}

/** The entry and all below it, side by side, so that a search can show any of them alone. */
function sections(entry: DocsEntry, level: number, className = ''): string[] {
  const { anchor, heading, isRequired, deprecation, description, type, facts, examples, children } = entry;
  const tag = `h${Math.min(level, DEEPEST_HEADING)}`;
  const badges = [isRequired && 'required', isRequired === false && 'optional', deprecation && 'deprecated'];
  const html = [
    `<section id="${anchor}"${className && ` class="${className}"`}>`,
    `<header><${tag}><a href="#${anchor}">${inline(heading)}</a></${tag}>`,
    type && `<span class="type">${inline(type)}</span>`,
    ...badges.map((badge) => badge && `<span class="badge ${badge}">${badge}</span>`),
    '</header>',
    deprecation && `<div class="notice">${markdown.render(deprecation)}</div>`,
    description && `<div class="description">${markdown.render(description)}</div>`,
    facts.length && `<dl>${facts.map(factRow).join('\n')}</dl>`,
    ...examples.map((example) => `<figure><figcaption>Example</figcaption><pre>${escapeHtml(example)}</pre></figure>`),
    keyList(entry),
    '</section>',
  ];
  return [html.filter(Boolean).join('\n'), ...children.flatMap((child) => sections(child, level + 1))];
}

function factRow({ label, content }: DocsFact): string {
  const html =
    typeof content === 'string'
      ? inline(content)
      : `<ul>${content.map((item) => `<li>${inline(item)}</li>`).join('')}</ul>`;
  return `<dt>${label}</dt><dd>${html}</dd>`;
}

function keyList({ children }: DocsEntry): string {
  const keys = children.filter(({ isRequired }) => isRequired !== undefined);
  const links = keys.map(
    ({ anchor, label, isRequired }) =>
      `<li${isRequired ? ' class="needed"' : ''}><a href="#${anchor}">${inline(label)}</a></li>`,
  );
  return links.length > 1 ? `<ul class="keys" aria-label="Keys">${links.join('')}</ul>` : '';
}
