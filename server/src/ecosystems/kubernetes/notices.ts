import type { ChoiceNotice } from '../../workspace/choice/choice.js';
import { placeOfPath, type Path } from '../../syntax/place.js';
import type { Document } from '../../syntax/source.js';
import type { Resolution } from './types.js';

/** @param path of the resource in its document */
export function noticesAbout(
  { unknown, outage }: Pick<Resolution, 'unknown' | 'outage'>,
  document: Document,
  path: Path,
): ChoiceNotice[] {
  if (outage) return [{ code: 'catalog-unavailable', message: outage }];
  if (!unknown) return [];
  const place = placeOfPath(document, [...path, unknown.key]) ?? placeOfPath(document, path);
  const span = place && { start: place.start - document.start, end: place.end - document.start };
  return [{ code: 'unknown-kind', message: unknown.message, span }];
}
