// client/package.json, completed with what has its source elsewhere.
import fs from 'node:fs';
import path from 'node:path';

const read = (file) => JSON.parse(fs.readFileSync(path.join(import.meta.dirname, '..', file), 'utf8'));

export function extensionManifest() {
  const manifest = read('client/package.json');
  const [own] = manifest.contributes.configuration;
  own.properties = { ...read('server/src/workspace/settings/settings.schema.json').properties, ...own.properties };
  manifest.contributes.configuration.push(read('client/yaml-settings.json'));
  const languages = Object.values(read('client/src/languages.json')).flat();
  return {
    ...manifest,
    version: read('package.json').version,
    activationEvents: languages.map((id) => `onLanguage:${id}`),
  };
}
