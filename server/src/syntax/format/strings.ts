// Parts of a string, as its file writes them.
import type { Place } from '../place.js';
import type { Edit, Source, Span } from '../source.js';
import { keyQuote, quoteAllowing, quoted } from '../write/quoting.js';
import { styleOf, type FileStyle } from '../write/style.js';

const QUOTES: Readonly<Record<string, '"' | "'">> = { double: '"', single: "'" };

const quoteOf = ({ node }: Place) => (node.kind === 'scalar' ? QUOTES[node.style] : undefined);

/** A scalar's text without its quotes. */
export function contentSpan(place: Place): Span {
  const margin = quoteOf(place) && place.end - place.start > 1 ? 1 : 0;
  return { start: place.start + margin, end: place.end - margin };
}

/** Where a part of the string stands in the file; where escapes or line breaks hide that, the whole string. */
export function spanOfPart({ text }: Source, place: Place, value: string, part: Span): Span {
  const content = contentSpan(place);
  const start = content.end - value.length;
  return start >= content.start && text.startsWith(value, start)
    ? { start: start + part.start, end: start + part.end }
    : content;
}

const styles = new WeakMap<Source, FileStyle>();

/** Replaces a part of the string. Its quotes stay, and it gains some where it needs them. */
export function replacePart(source: Source, place: Place, value: string, part: Edit): Edit {
  let style = styles.get(source);
  if (!style) styles.set(source, (style = styleOf(source)));
  const next = value.slice(0, part.start) + part.text + value.slice(part.end);
  const span = spanOfPart(source, place, value, part);
  const inPlace = source.text.slice(place.start, span.start) + part.text + source.text.slice(span.end, place.end);
  const isVerbatim = source.text.slice(span.start, span.end) === value.slice(part.start, part.end);
  if (place.node.kind === 'scalar' && place.node.style === 'block' && isVerbatim) return { ...span, text: part.text };
  const owner = (place.parent?.node.kind === 'property' ? place.parent.parent : place.parent)?.node;
  const own = quoteOf(place);
  const quote = own ? quoteAllowing(next, own) : keyQuote(next, style, !!owner && 'flow' in owner && owner.flow);
  const whole = quoted(style.language, quote, next);
  return whole === inPlace ? { ...span, text: part.text } : { start: place.start, end: place.end, text: whole };
}
