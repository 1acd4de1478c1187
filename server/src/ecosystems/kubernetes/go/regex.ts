// Go's regular expressions. They differ from JavaScript's in syntax and in details of meaning, and never backtrack.
import { RE2JS } from 're2js';

const MAX_CACHED = 2000;
const cache = new Map<string, RE2JS>();

/** Throws, with the cause, where Go would not compile it. */
export function compileGoRegex(source: string): RE2JS {
  let regex = cache.get(source);
  if (!regex) {
    if (cache.size >= MAX_CACHED) cache.clear();
    try {
      cache.set(source, (regex = RE2JS.compile(source)));
    } catch (error) {
      throw new Error((error as Error).message.replace(/^error parsing regexp: /, '').replace(': `', ' `'), {
        cause: error,
      });
    }
  }
  return regex;
}
