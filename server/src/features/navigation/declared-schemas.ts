import { canonicalUri } from '../../base/uri.js';
import { hasScheme, resolveReference } from '../../workspace/locations.js';
import { modelineOf } from '../../workspace/choice/modeline.js';
import { contentSpan } from '../../syntax/format/strings.js';
import { stringAt } from '../../syntax/members.js';
import { follow, rootPlace, stepInto } from '../../syntax/place.js';
import type { Document, Span } from '../../syntax/source.js';
import type { TreeFile } from './tree-index.js';

/** The span is that of `location`, without quotes. */
export interface DeclaredSchema extends Span {
  readonly location: string;
  readonly uri: string;
}

/** The schemas that a document names in its modeline and its `$schema` key. */
export function declaredSchemas({ uri, source }: TreeFile, document: Document): DeclaredSchema[] {
  const modeline = modelineOf(source, document);
  const keyed = stringAt(document.root, '$schema');
  const written: Omit<DeclaredSchema, 'uri'>[] = [];
  if (modeline) {
    const { location, span } = modeline;
    const start = source.text.indexOf(location, document.start + span.start);
    written.push({ location, start, end: start + location.length });
  }
  if (keyed) written.push({ location: keyed, ...contentSpan(follow(stepInto(rootPlace(document)!, '$schema')!)) });
  return written
    .map((each) => ({ ...each, uri: resolveReference(each.location, canonicalUri(uri)) }))
    .filter((each) => hasScheme(each.uri));
}
