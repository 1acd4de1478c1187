// Writes the reference of each of SchemaStore's schemas, as Markdown and as HTML. No link within a page may be dead.
// Usage: node test/corpus/docs.js DATA [--only TEXT]
import { linkFaults, render } from '../features/docs/links.js';
import { fail, generatedTexts } from '../support/schemastore.js';

for (const format of ['markdown', 'html']) {
  let links = 0;
  for await (const { name, text } of generatedTexts('docs', { format })) {
    const html = format === 'html' ? text : render(text);
    for (const fault of linkFaults(html)) fail(`${name} as ${format}: ${fault}`);
    links += html.split('<a href="#').length - 1;
  }
  console.log(`${links} links within the pages followed, as ${format}`);
}
