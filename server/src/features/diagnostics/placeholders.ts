import { decodeLeniently, pointerSteps } from '../../base/uri.js';
import { pathOf, placeOfPath, type Place } from '../../syntax/place.js';
import { resolve } from '../../syntax/tree.js';
import { quote, showNode } from './message-text.js';

/** Fills in ajv-errors' `${/name}`, `${0/name}` and `${0#}` with the document's values and keys. */
export function fillPlaceholders(message: string, place: Place): string {
  return message.replace(/\$\{(\d*)(#|(?:\/[^}]*)?)\}/g, (placeholder, up: string, pointer: string) => {
    if (!up && !pointer.startsWith('/')) return placeholder;
    const own = pathOf(place);
    const base = up ? own.slice(0, Math.max(0, own.length - Number(up))) : [];
    if (pointer === '#') return base.length ? quote(decodeLeniently(String(base.at(-1)))) : placeholder;
    const target = placeOfPath(place.document, [...base, ...pointerSteps(pointer)]);
    return target ? showNode(resolve(target.node)) : placeholder;
  });
}
