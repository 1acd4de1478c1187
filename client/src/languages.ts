import { contributions } from './contributions.js';
import ids from './languages.json' with { type: 'json' };

/** The languages that other extensions have declared to be JSON. */
export function jsonParticipants(): { languageId: string; comments: boolean }[] {
  return contributions('jsonLanguageParticipants').flatMap(({ entry: { languageId, comments } }) =>
    typeof languageId === 'string' ? [{ languageId, comments: comments !== false }] : [],
  );
}

/** The languages that the built-in JSON support serves too. */
export const jsonLanguages = (): string[] => [...ids.json, ...jsonParticipants().map(({ languageId }) => languageId)];

export const yamlLanguages = (): string[] => ids.yaml;

export const servedLanguages = (): string[] => [...new Set([...jsonLanguages(), ...ids.yaml, ...ids.other])];
