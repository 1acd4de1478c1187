import { placeOfPath, type Path } from '../../syntax/place.js';
import type { Document } from '../../syntax/source.js';
import type { ChoiceNotice } from '../../workspace/choice/choice.js';
import type { ResolvedType } from './type-resolver.js';

/** @param path of the resource in its document */
export function noticesAbout(
  { unknown, notice }: Pick<ResolvedType, 'unknown' | 'notice'>,
  document: Document,
  path: Path,
): ChoiceNotice[] {
  const notices = notice ? [notice] : [];
  if (!unknown) return notices;
  const place = placeOfPath(document, [...path, unknown.key]) ?? placeOfPath(document, path);
  const span = place && { start: place.start - document.start, end: place.end - document.start };
  const code = unknown.isUnavailable ? 'schema-unavailable' : unknown.isRefused ? 'unserved-kind' : 'unknown-kind';
  return [...notices, { code, message: unknown.message, span, replacement: unknown.meant }];
}
