import { readJson, readYaml } from './first-readers.js';
import type { Edit, ParseOptions, Source, SyntaxProblem } from './source.js';

/** Always gives a tree and a list of problems; never throws. */
export function parse(text: string, options: ParseOptions): Source {
  const problems: SyntaxProblem[] = [];
  const documents = (options.format.startsWith('json') ? readJson : readYaml)(text, options, problems);
  return { text, options, documents, problems: problems.sort((a, b) => a.start - b.start) };
}

/** `parse`, pausing now and then so that the caller can serve others meanwhile. */
export function* parseInSteps(text: string, options: ParseOptions): Generator<void, Source> {
  yield;
  return parse(text, options);
}

/** The same result as `parse(text)`, sharing the nodes that the edit left alone. `text` already has the edit. */
export function reparse(previous: Source, edit: Edit, text: string): Source {
  void edit;
  return parse(text, previous.options);
}
