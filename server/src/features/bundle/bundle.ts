import { Refusal } from '../../base/errors.js';
import { displayUri, pointerTo } from '../../base/uri.js';
import { defaultStyle } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import { refuseIfHuge, skipOrRefuse, type GeneratedText, type GenerateOptions } from '../generated.js';
import { fileUrisOf, resolveSchema, whenLoaded, type SchemaEnvironment } from '../resolved-schema.js';
import { Bundler } from './bundler.js';

export interface BundleOptions extends GenerateOptions {
  /** The default is `json`. */
  readonly format?: 'json' | 'yaml';
}

export async function bundleSchema(
  environment: SchemaEnvironment,
  location: string,
  options: BundleOptions = {},
): Promise<GeneratedText> {
  const resolved = await resolveSchema(environment, location);
  const { uri, root, definitions } = resolved;
  if (resolved.isContainer) {
    const example = definitions[0] ? `, such as #${pointerTo(definitions[0].path)}` : '';
    throw new Refusal(`${displayUri(uri)} holds schemas but is not one. Name one with a fragment${example}.`);
  }
  const bundler = await whenLoaded(environment.host, (run) => new Bundler(resolved, run));
  const skipped = skipOrRefuse(bundler.broken, options);
  refuseIfHuge(bundler.result, 'The bundle');
  const text = `${new Writer(defaultStyle(options.format ?? 'json')).value(bundler.result)}\n`;
  return { text, fileUris: fileUrisOf(uri, root), skipped };
}
