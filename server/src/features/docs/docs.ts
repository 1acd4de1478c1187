import { fileNameOf } from '../../base/uri.js';
import {
  referenceName,
  skipOrRefuse,
  withinDepthLimit,
  type GeneratedText,
  type GenerateOptions,
} from '../generated.js';
import { titleOf } from '../hover/descriptions.js';
import { resolveSchema, type SchemaEnvironment } from '../resolved-schema.js';
import { EntryBuilder } from './entries.js';
import { markdownPage } from './markdown.js';

export interface DocsOptions extends GenerateOptions {
  /** The default is `markdown`. */
  readonly format?: 'markdown' | 'html';
}

export async function schemaDocs(
  environment: SchemaEnvironment,
  location: string,
  options: DocsOptions = {},
): Promise<GeneratedText> {
  const resolved = await resolveSchema(environment, location);
  const { root, uri, fileUris } = resolved;
  const skipped = skipOrRefuse(resolved.brokenReferences, options);
  const title = titleOf(root) ?? (root.path.length ? referenceName(root) : fileNameOf(uri));
  const render = options.format === 'html' ? (await import('./html.js')).htmlPage : markdownPage;
  const page = withinDepthLimit(() => new EntryBuilder(resolved).page(title));
  return { text: await render(page), fileUris, skipped };
}
