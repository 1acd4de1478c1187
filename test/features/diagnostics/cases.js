import { expect, test } from 'vitest';
import { findings } from '../../support/fixture.js';

/** One test for each fixture. `expected` lists every diagnostic as `[code, underlined text, message]`. */
export function cases(fixtures) {
  for (const [title, { expected, ...fixture }] of Object.entries(fixtures)) {
    test(title, async () => expect(await findings(fixture)).toEqual(expected));
  }
}

export const closed = (properties, required) => ({ type: 'object', properties, required, additionalProperties: false });

export const [string, integer, boolean] = ['string', 'integer', 'boolean'].map((type) => ({ type }));
