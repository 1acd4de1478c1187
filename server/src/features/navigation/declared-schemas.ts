import { canonicalUri } from '../../schema/uri.js';
import { hasScheme, resolveReference } from '../../sources/locations.js';
import { marksOf, modelineOf } from '../../sources/marks.js';
import { contentSpan } from '../../syntax/format/strings.js';
import { rootPlace, stepInto } from '../../syntax/place.js';
import type { Document, Span } from '../../syntax/source.js';
import type { Sheet } from './resources.js';

/** The schemas that a document names in its modeline and its `$schema` key, and where it does. */
export function declaredSchemas({ uri, source }: Sheet, document: Document): (Span & { readonly uri: string })[] {
  const modeline = modelineOf(source, document);
  const keyed = marksOf(document.root).$schema;
  if (!modeline && !keyed) return [];
  const declared: (Span & { location: string })[] = [];
  if (modeline) {
    const { location, span } = modeline;
    declared.push({ location, start: document.start + span.start, end: document.start + span.end });
  }
  if (keyed) declared.push({ location: keyed, ...contentSpan(stepInto(rootPlace(document)!, '$schema')!) });
  return declared
    .map(({ location, start, end }) => ({ uri: resolveReference(location, canonicalUri(uri)), start, end }))
    .filter((each) => hasScheme(each.uri));
}
