import type { CelValue } from '../values.js';

/**
 * Functions by their signature: `size(string)` for a function, `.contains(string, string)` for a method, whose first
 * parameter is its receiver. `dyn` takes any type. A `Charge` follows the arguments.
 */
export type Overloads = Readonly<Record<string, (...args: never[]) => CelValue>>;
