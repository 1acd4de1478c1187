const LIGHT = `color-scheme: light; --page: #fff; --panel: #f6f7f9; --text: #1f2328; --quiet: #59636e; --line: #d8dee4;
  --link: #0a58ca; --code: #eef0f3; --needed: #a3290f; --notice: #7a5200;`;
const DARK = `color-scheme: dark; --page: #15181d; --panel: #1c2026; --text: #e4e8ee; --quiet: #9da7b3; --line: #343b45;
  --link: #79b4ff; --code: #272d36; --needed: #ff9d87; --notice: #e6bb5a;`;

/** The colours follow the system, or the theme of VS Code, until the reader switches them. */
export const PAGE_STYLE = `
body { ${LIGHT} }
@media (prefers-color-scheme: dark) { body { ${DARK} } }
body.vscode-light, body.light.light { ${LIGHT} }
body.vscode-dark, body.dark.dark { ${DARK} }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; padding: 0; min-height: 100vh; background: var(--page); color: var(--text);
  font: 15px/1.55 system-ui, sans-serif; overflow-wrap: anywhere; }
a { color: var(--link); text-decoration: none; }
a:hover, .description a, dd a { text-decoration: underline; }
code, pre, .keys, nav li { font-family: ui-monospace, Menlo, Consolas, monospace; }
code { padding: 0.1em 0.3em; border-radius: 4px; background: var(--code); color: inherit; font-size: 0.88em; }
pre { margin: 0.4rem 0; padding: 0.7rem 0.9rem; border-radius: 6px; background: var(--code); font-size: 0.85rem; overflow-x: auto; }
pre code, header code, nav code { padding: 0; background: none; font-size: inherit; }

aside { position: fixed; inset: 0 auto 0 0; display: flex; flex-direction: column; gap: 0.7rem; width: 18rem;
  padding: 1rem 1rem 0; border-right: 1px solid var(--line); background: var(--panel); }
aside header { display: flex; align-items: start; justify-content: space-between; gap: 0.5rem; font-weight: 600; }
aside header a { color: inherit; }
button, input { border: 1px solid var(--line); border-radius: 6px; background: var(--page); color: inherit; font: inherit; }
button { flex: none; width: 2rem; cursor: pointer; }
input { width: 100%; padding: 0.35rem 0.6rem; }
nav { flex: 1; padding: 0 0 1rem 0.2rem; overflow-y: auto; font-size: 0.84rem; }
nav h2 { margin: 1rem 0 0.3rem; color: var(--quiet); font-size: 0.75rem; letter-spacing: 0.05em; text-transform: uppercase; }
nav ul { margin: 0; padding: 0; list-style: none; }
nav li { padding: 0.1rem 0 0 0.9rem; }
nav a { color: inherit; }
summary { color: var(--quiet); cursor: pointer; list-style-position: outside; }
summary a { color: var(--text); }

main { max-width: 58rem; margin-left: 18rem; padding: 1rem 2rem 4rem; }
[role="status"] { margin: 0; color: var(--quiet); }
section { margin: 0 -0.7rem; padding: 0.8rem 0.7rem; border-top: 1px solid var(--line); }
section:target:not(:first-of-type) { background: var(--panel); box-shadow: inset 3px 0 var(--link); }
section:first-of-type { border: 0; }
section.definition { margin-top: 1.5rem; border-top: 3px solid var(--line); }
section header { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0.2rem 0.7rem; }
section header > :first-child { margin: 0; font-size: 1rem; font-weight: 600; }
section header > :first-child a { color: inherit; }
section header > h1:first-child { font-size: 1.7rem; }
section.definition header > :first-child { font-size: 1.25rem; }
#definitions { margin: 3rem 0 0; }
.type { color: var(--quiet); }
.badge { padding: 0 0.45rem; border: 1px solid; border-radius: 1rem; font-size: 0.75rem; }
.optional { border-color: var(--line); color: var(--quiet); }
.required { color: var(--needed); }
.deprecated, .notice { color: var(--notice); }
section p { margin: 0.4rem 0; }
.description :is(h1, h2) { font-size: 1rem; }
.description :is(td, th) { padding: 0.2rem 0.5rem; border: 1px solid var(--line); }
table { border-collapse: collapse; }
dl { display: grid; grid-template-columns: 8rem 1fr; gap: 0.25rem 0.8rem; margin: 0.4rem 0 0; }
dt, figcaption { color: var(--quiet); }
dd, figure { min-width: 0; margin: 0; }
dd ul { margin: 0; padding-left: 1.1rem; }
.keys { display: flex; flex-wrap: wrap; gap: 0.3rem; margin: 0.7rem 0 0; padding: 0; font-size: 0.82rem; list-style: none; }
.keys a { display: block; padding: 0 0.45rem; border: 1px solid var(--line); border-radius: 4px; }
.needed a { border-color: var(--needed); }

@media (max-width: 46rem) {
  aside { position: static; width: auto; max-height: 45vh; border-right: 0; border-bottom: 1px solid var(--line); }
  main { margin: 0; padding: 1rem; }
  dl { grid-template-columns: 6rem 1fr; }
}
@media print { aside { display: none; } main { margin: 0; } }
`;
