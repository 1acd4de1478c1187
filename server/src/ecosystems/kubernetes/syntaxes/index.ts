import { NAME_SYNTAXES } from './names.js';
import { NETWORK_SYNTAXES } from './network.js';
import { QUANTITY_SYNTAXES } from './quantities.js';
import { TEXT_SYNTAXES } from './text.js';

/** By the names that `x-syntax` and `x-key-syntax` give. */
export const SYNTAXES = { ...NAME_SYNTAXES, ...NETWORK_SYNTAXES, ...QUANTITY_SYNTAXES, ...TEXT_SYNTAXES };

export type SyntaxName = keyof typeof SYNTAXES;
