import { LanguageService } from '../../../server/src/service/language-service.js';
import { memoryHost, ROOT } from '../../support/memory-host.js';

export const serviceWith = (files) =>
  new LanguageService({ host: memoryHost(files), folders: [{ uri: ROOT.slice(0, -1), name: 'project' }] });

/** Compares two schemas, each given as a value or as text. `files` are their neighbours and remote schemas. */
export const diff = (before, after, { files, ...options } = {}) =>
  serviceWith({ 'old.json': before, 'new.json': after, ...files }).diff('old.json', 'new.json', options);
