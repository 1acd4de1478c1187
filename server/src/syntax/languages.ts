import { JSON5, JSON_LANGUAGE, JSON_LINES } from './json/language.js';
import type { Language } from './language.js';
import type { Format, Source } from './source.js';
import { FRONT_MATTER, YAML } from './yaml/language.js';

export const LANGUAGES: Readonly<Record<Format, Language>> = {
  json: JSON_LANGUAGE,
  json5: JSON5,
  jsonl: JSON_LINES,
  yaml: YAML,
  'front-matter': FRONT_MATTER,
  text: { ...FRONT_MATTER, format: 'text', embeddedEnd: () => 0 },
};

export const languageOf = ({ options }: Pick<Source, 'options'>): Language => LANGUAGES[options.format];
