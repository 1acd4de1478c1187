import MarkdownIt from 'markdown-it';

/** As a reader that allows HTML, such as GitHub, would render it. */
export const render = (markdown) => new MarkdownIt({ html: true, linkify: true }).render(markdown);

/** What is wrong with the links inside an HTML page: targets that are missing or there twice, and relative addresses. */
export function linkFaults(html) {
  const ids = [...html.matchAll(/<\w+ id="([^"]*)"/g)].map(([, id]) => id);
  const known = new Set(ids);
  const isDead = (href) =>
    href.startsWith('#') ? !known.has(href.slice(1)) : !/^(?:https?|ftp|mailto):|^\/\//i.test(href);
  return [
    ...(known.size < ids.length ? ids.filter((id, index) => ids.indexOf(id) < index).map((id) => `two ${id}`) : []),
    ...[...html.matchAll(/<a href="([^"]*)"/g)].flatMap(([, href]) => (isDead(href) ? `dead ${href}` : [])),
  ];
}
