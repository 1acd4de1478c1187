// Seeded documents and edits. Every generator takes the `random` of `seeded`, so a failure is repeated by its seed.

/** @returns {{ below(n: number): number, chance(p: number): boolean, pick<T>(items: T[]): T }} */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x45d9f3b);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  return { below, chance: (probability) => next() < probability, pick: (items) => items[below(items.length)] };
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const KEYS = [
  'name',
  'on',
  'jobs',
  'steps',
  'run',
  'with',
  'env',
  'id',
  'size',
  'tags',
  'a b',
  'é😀',
  '__proto__',
];
const PLAIN = [
  'x',
  'two words',
  'true',
  'no',
  'null',
  '~',
  '0',
  '12',
  '-3.5',
  '1e3',
  '0x1f',
  'a:b',
  'a#b',
  '-x',
  '😀',
  'a text that is long enough to be a slice',
];
const QUOTED = ['"x"', '""', "''", '"a: b"', "'it''s'", '"\\n\\u00e9"', '"# no"', "'[a]'", '"12"'];
const JSON_SCALARS = [
  '"x"',
  '""',
  '"a\\n\\u00e9"',
  '"{[,:"',
  '"😀"',
  'true',
  'false',
  'null',
  '0',
  '12',
  '-3.5',
  '1e3',
  '1.0',
  '9007199254740993',
  '"a text that is long enough to be a slice"',
];

function distinctKeys(random, count) {
  const first = random.below(KEYS.length);
  return times(count, (index) => KEYS[(first + index) % KEYS.length]);
}

const withLineEnds = (random, text) => text.replaceAll('\n', random.pick(['\n', '\n', '\n', '\n', '\r\n', '\r']));

class YamlWriter {
  anchors = [];

  constructor(random) {
    this.random = random;
    this.step = random.pick([2, 2, 2, 4, 1]);
  }

  /** An anchor counts only once its value is written, so that no alias is recursive. */
  decorated(write) {
    const { random } = this;
    const anchor = random.chance(0.12) && `a${random.below(4)}`;
    this.anchors = this.anchors.filter((name) => name !== anchor);
    const text = write((anchor ? ` &${anchor}` : '') + (random.chance(0.04) ? random.pick([' !Ref', ' !x/y']) : ''));
    if (anchor) this.anchors.push(anchor);
    return text;
  }

  comment() {
    return this.random.chance(0.1) ? ' # note: [x' : '';
  }

  flow(depth, pad) {
    const { random } = this;
    if (this.anchors.length && random.chance(0.1)) return `*${random.pick(this.anchors)}`;
    if (depth <= 0 || random.chance(0.4))
      return random.chance(0.05) ? `folded\n${pad}text` : random.pick(random.chance(0.7) ? PLAIN : QUOTED);
    const gap = random.chance(0.3) ? `${this.comment()}\n${pad}` : ' ';
    const keys = distinctKeys(random, random.below(6));
    const isList = random.chance(0.5);
    const entries = keys.map(
      (key) => `${gap}${isList && random.chance(0.97) ? '' : `${key}: `}${this.flow(depth - 1, pad)}`,
    );
    return `${isList ? '[' : '{'}${entries.join(',')}${keys.length && random.chance(0.1) ? ',' : ''}${gap}${isList ? ']' : '}'}`;
  }

  leaf(pad) {
    const { random } = this;
    const lines = (choices) => times(1 + random.below(3), () => `\n${pad}${random.pick(choices)}`).join('');
    switch (random.below(12)) {
      case 0:
        return ` ${random.pick(['|', '>', '|-', '>+', '|+'])}${this.comment()}\n${pad}first${lines(['a: b', '# no', '  - more', '', '"'])}`;
      case 1:
        return ` folded${lines(['text', '- more', '"x', '[y'])}`;
      case 2:
        return ` ${random.pick(['"', "'"]).replace(/./, (quote) => `${quote}folded${lines(['a: b', '# no', ''])}${quote}`)}`;
      case 3:
        return this.comment();
      case 4:
        return ` ${random.pick(['[]', '{}', `[${this.flow(2, pad)}]`, `{ k: ${this.flow(2, pad)} }`])}`;
      case 5:
        return `\n${pad}${random.pick(PLAIN)}`;
      default:
        return ` ${random.pick(random.chance(0.7) ? PLAIN : QUOTED)}${this.comment()}`;
    }
  }

  /** What follows a key's colon or a dash. */
  value(depth, indent, isItem) {
    const { random } = this;
    if (this.anchors.length && random.chance(0.1)) return ` *${random.pick(this.anchors)}`;
    return this.decorated((properties) => {
      if (depth <= 0 || random.chance(0.45)) return properties + this.leaf(' '.repeat(indent + this.step));
      const isList = random.chance(0.4);
      if (isItem && !properties && random.chance(0.8))
        return ` ${this.block(depth - 1, indent + 2, isList).trimStart()}`;
      const inner = isList && !isItem && random.chance(0.4) ? indent : indent + this.step;
      return `${properties}${this.comment()}\n${this.block(depth - 1, inner, isList)}`;
    });
  }

  block(depth, indent, isList) {
    const { random } = this;
    const pad = ' '.repeat(indent);
    const entries = distinctKeys(random, 1 + random.below(6)).map((key, index) => {
      const before = index && random.chance(0.1) ? random.pick(['\n', '# note\n']) : '';
      if (!isList && this.anchors.length && random.chance(0.05))
        return `${before}${pad}<<: *${random.pick(this.anchors)}`;
      const head = isList
        ? '-'
        : random.chance(0.9)
          ? `${key}:`
          : random.pick([`"${key}":`, `'${key}' :`, `? ${key}\n${pad}:`, `&k ${key}:`]);
      return `${before}${pad}${head}${this.value(depth, indent, isList)}`;
    });
    return entries.join('\n');
  }
}

/** A valid stream with block scalars, folded scalars, comments, anchors, tags, flow collections and markers. */
export function yamlDocument(random, depth = 3) {
  const documents = times(random.chance(0.3) ? 1 + random.below(4) : 1, (index) => {
    const writer = new YamlWriter(random);
    const marker = index
      ? random.pick(['---\n', '--- # note\n', '...\n---\n', '...\n%YAML 1.1\n---\n'])
      : random.pick(['', '', '---\n', '# note\n']);
    return `${marker}${random.chance(0.08) ? writer.flow(depth, ' ') : writer.block(depth, 0, random.chance(0.2))}\n`;
  });
  return withLineEnds(random, documents.join(''));
}

function jsonValue(random, depth, pad, style) {
  if (depth <= 0 || (pad && random.chance(0.45))) return random.pick(style.scalars ?? JSON_SCALARS);
  const isList = random.chance(0.4);
  const isInline = !style.step || random.chance(0.15);
  const inner = pad + (style.step || ' ');
  const gap = (indent) => {
    const comment =
      style.comments && random.chance(0.1) ? random.pick(isInline ? ['/* ] */'] : [' // {', ' /* a\n b */']) : '';
    return comment + (isInline ? '' : `\n${indent}`);
  };
  const entries = distinctKeys(random, random.below(7)).map(
    (key) =>
      `${gap(inner)}${isList ? '' : `${style.key?.(key) ?? `"${key}"`}: `}${jsonValue(random, depth - 1, inner, isInline ? { ...style, step: '' } : style)}`,
  );
  const comma = style.comments && entries.length && random.chance(0.1) ? ',' : '';
  return `${isList ? '[' : '{'}${entries.join(',')}${comma}${gap(pad)}${isList ? ']' : '}'}`;
}

/** Valid JSON; with `comments`, JSONC with trailing commas. */
export function jsonDocument(random, depth = 4, comments = random.chance(0.3)) {
  const style = { step: random.pick(['  ', '  ', '    ', '\t', '']), comments };
  return withLineEnds(random, `${jsonValue(random, depth, '', style)}\n`);
}

const JSON5_SCALARS = [
  ...JSON_SCALARS,
  ...["'x'", "''", "'it\\'s \"a\"'", "'{[,: '", '"a\\\n  b"', "'\\x41\\0\\v\\q\t'", '"\u2028"'],
  ...['+1', '.5', '5.', '-.5e+3', '5.e1', '0xFF', '-0X1f', 'Infinity', '-Infinity', '+NaN', '-0', '\u00a0true\v'],
];

export function json5Document(random, depth = 4) {
  const key = (name) => {
    const bare = /^\w+$/.test(name) ? [name, name, `${name}$é`, `\\u0061${name}`] : [];
    return random.pick([`"${name}"`, `'${name}'`, ...bare]);
  };
  const style = { step: random.pick(['  ', '\t', '']), comments: true, scalars: JSON5_SCALARS, key };
  return withLineEnds(random, `${jsonValue(random, depth, '', style)}\n`);
}

export function jsonLines(random) {
  return withLineEnds(random, times(1 + random.below(8), () => `${jsonValue(random, 2, '', { step: '' })}\n`).join(''));
}

const SHARED_PIECES = [
  '\n',
  ' ',
  '  ',
  '\t',
  ',',
  ':',
  '"',
  '[',
  ']',
  '{',
  '}',
  'x',
  'name',
  '1',
  '\\',
  '\r',
  '😀',
  '\n<<<<<<< HEAD\n',
  '\n=======\n',
  '\n>>>>>>> other\n',
];
const JSON5_PIECES = [
  'name: 1,',
  '//',
  '/*',
  '*/',
  "'",
  '\\\n',
  '\\u',
  '\\x',
  '0',
  '.',
  '+',
  'e',
  '\u00a0',
  '\u2028',
  '\f',
];
const YAML_PIECES = [
  ': ',
  '- ',
  '-',
  '#',
  ' # ',
  "'",
  '|',
  '>',
  '&a1 ',
  '*a1',
  '*',
  '!t ',
  '!!str ',
  '? ',
  '<<: ',
  '\n---\n',
  '\n...\n',
  '\n  ',
  '\n    ',
  '%',
  '@',
];
const TEMPLATE_PIECES = [
  '{{',
  '}}',
  '{{ .x }}',
  '{{- if .x }}\n',
  '{{- else }}\n',
  '{{- end }}\n',
  '{{ x | nindent 2 }}',
  '{% if x %}\n',
  '{% endif %}\n',
  '{# c #}',
];
/** What parses but does not load, and what is replaced before a file is read. */
const LOADING_PIECES = ['\x1b', '\x7f', '!!int ', '!!map ', '\n0x1: ', '\n1: ', '\n"1": ', '\n<<: *a1', '<<: [*a1, 1]'];
const REPLACED_PIECES = [
  '<%',
  '%>',
  '<%= x %>',
  '<% if x %>\n',
  '<% else %>\n',
  '<% end %>\n',
  '${',
  '${X}',
  ' # [win]',
];
export const PIECES = {
  json: [...SHARED_PIECES, '"name": 1,', '"id"', '//', '/*', '*/', 'true', '{}', "'"],
  json5: [...SHARED_PIECES, ...JSON5_PIECES, ...JSON5_PIECES],
  yaml: [...SHARED_PIECES, ...YAML_PIECES],
  template: [...SHARED_PIECES, ...YAML_PIECES, ...TEMPLATE_PIECES, ...TEMPLATE_PIECES],
  loading: [...YAML_PIECES, ...LOADING_PIECES, ...LOADING_PIECES],
  replaced: [...SHARED_PIECES, ...YAML_PIECES, ...REPLACED_PIECES, ...REPLACED_PIECES, ...REPLACED_PIECES],
};

/** Every option that changes what is read, apart from the template language. */
export const TOOL_OPTIONS = {
  placeholders: /\$\{[^}]*\}/,
  conditionalLines: /#\s*\[.+\]\s*$/,
  strippedRootKeys: ['env'],
  refusesUnknownTags: true,
};

function lineAround(text, offset) {
  let [start, end] = [offset, offset];
  while (start > 0 && !'\r\n'.includes(text[start - 1])) start--;
  while (end < text.length && !'\r\n'.includes(text[end])) end++;
  return { start, end: Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1)) };
}

/**
 * An edit `{ start, end, text }` such as people make: typing, deleting, pasting, and moving or indenting lines.
 * @param {keyof typeof PIECES} language
 */
export function randomEdit(random, text, language) {
  const at = random.below(text.length + 1);
  const line = lineAround(text, at);
  const other = lineAround(text, random.below(text.length + 1));
  const upTo = (length) => Math.min(text.length, at + random.below(length + 1));
  switch (random.below(10)) {
    case 0:
      return { ...line, text: '' };
    case 1:
      return { start: line.start, end: line.start, text: text.slice(line.start, line.end) };
    case 2:
      return { start: line.start, end: line.start, text: text.slice(other.start, other.end + random.below(2) * 40) };
    case 3:
      return {
        start: line.start,
        end: Math.min(line.end, line.start + random.below(3)),
        text: random.pick(['', ' ', '  ', '\t']),
      };
    case 4:
      return { start: at, end: upTo(random.chance(0.2) ? 60 : 3), text: '' };
    case 5:
      return { start: at, end: upTo(3), text: random.pick(PIECES[language]) };
    case 6:
      return { start: at, end: at, text: random.pick(['a', 'e', '2']) };
    default:
      return { start: at, end: at, text: random.pick(PIECES[language]) };
  }
}

export const applyEdit = (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end);

/** `count` edits in a row, each with the text after it. Half of them take back the last, so that the text stays near valid. */
export function* editSequence(random, text, language, count) {
  const undos = [];
  for (let index = 0; index < count; index++) {
    const isUndo = undos.length > 0 && random.chance(0.5);
    const edit = isUndo ? undos.pop() : randomEdit(random, text, language);
    if (!isUndo)
      undos.push({ start: edit.start, end: edit.start + edit.text.length, text: text.slice(edit.start, edit.end) });
    text = applyEdit(text, edit);
    yield { edit, text };
  }
}
