// Turns the trees of `jsonc-parser` and `yaml` into ours.
import { parseTree, printParseErrorCode, visit, type Node as JsonNode, type ParseError } from 'jsonc-parser';
import { isAlias, isMap, isScalar, parseAllDocuments, type ParsedNode, type Pair } from 'yaml';
import { numberNode, plainScalarNode } from './scalars.js';
import type { Document, ParseOptions, SyntaxProblem } from './source.js';
import type { PropertyNode, ResolvedNode, ValueNode } from './tree.js';

type At<N> = readonly [node: N, start: number];

const isLinked = (node: ValueNode): boolean =>
  node.kind === 'alias' || !!node.anchor || ('linked' in node && node.linked);

function property([key, start]: At<ValueNode>, [value, at]: At<ValueNode>, merge: boolean): At<PropertyNode> {
  const name = key.kind === 'scalar' ? String(key.value) : '';
  const role = merge ? 'merge' : key.kind === 'scalar' ? 'member' : 'unknown';
  return [
    { kind: 'property', length: at + value.length - start, name, role, key, value, valueOffset: at - start },
    start,
  ];
}

function object(items: At<PropertyNode>[], start: number, end: number, flow: boolean, problems: SyntaxProblem[]) {
  const seen = new Map<string, number>();
  const children = items.map(([node]) => node);
  items.forEach(([node, at], index) => {
    if (node.role !== 'member') return;
    const earlier = seen.get(node.name);
    seen.set(node.name, index);
    if (earlier === undefined) return;
    children[earlier] = { ...children[earlier]!, role: 'shadowed' };
    problems.push({
      code: 'duplicate-key',
      message: `Duplicate key "${node.name}".`,
      start: at,
      end: at + node.key.length,
    });
  });
  const offsets = items.map(([, at]) => at - start);
  const linked = children.some((child) => isLinked(child.value));
  const regular = children.every((child) => child.role === 'member');
  return { kind: 'object', length: end - start, children, offsets, flow, linked, partial: false, regular } as const;
}

function array(items: At<ValueNode>[], start: number, end: number, flow: boolean) {
  const children = items.map(([node]) => node);
  const offsets = items.map(([, at]) => at - start);
  return {
    kind: 'array',
    length: end - start,
    children,
    offsets,
    flow,
    linked: children.some(isLinked),
    partial: false,
  } as const;
}

export function readJson(text: string, options: ParseOptions, problems: SyntaxProblem[]): Document[] {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  for (const { error, offset, length } of errors.slice(0, 1)) {
    problems.push({ code: 'syntax', message: printParseErrorCode(error), start: offset, end: offset + length });
  }
  visit(text, {
    onComment: (start, length) =>
      void problems.push({ code: 'comment', message: 'JSON has no comments.', start, end: start + length }),
  });
  const convert = ({ type, offset, length, children = [], value }: JsonNode): At<ValueNode> => {
    if (type === 'array') return [array(children.map(convert), offset, offset + length, true), offset];
    if (type === 'number') return [numberNode(text.slice(offset, offset + length), length), offset];
    if (type !== 'object')
      return [
        { kind: 'scalar', length, value: value as string, style: type === 'string' ? 'double' : 'plain' },
        offset,
      ];
    const items = children.map(({ children: [key, item] = [], colonOffset }) => {
      const missing: At<ValueNode> = [
        { kind: 'opaque', reason: 'broken', length: 0 },
        colonOffset ? colonOffset + 1 : key!.offset + key!.length,
      ];
      const [node, start] = property(convert(key!), item ? convert(item) : missing, false);
      return [colonOffset && colonOffset > 0 ? node : { ...node, role: 'unknown' }, start] as At<PropertyNode>;
    });
    return [object(items, offset, offset + length, true, problems), offset];
  };
  const [root, rootStart] = tree ? convert(tree) : [undefined, text.length];
  return [{ start: 0, end: text.length, root, rootStart, yamlVersion: options.yamlVersion }];
}

export function readYaml(text: string, options: ParseOptions, problems: SyntaxProblem[]): Document[] {
  const parsed = parseAllDocuments(text, { uniqueKeys: false, version: options.yamlVersion, prettyErrors: false });
  if (!parsed.length)
    return [{ start: 0, end: text.length, root: undefined, rootStart: text.length, yamlVersion: options.yamlVersion }];
  return parsed.map((document, index) => {
    const yamlVersion = document.directives.yaml.version === '1.1' ? '1.1' : '1.2';
    for (const { message, pos } of document.errors.slice(0, 1))
      problems.push({ code: 'syntax', message, start: pos[0], end: Math.min(text.length, pos[1]) });
    const anchors = new Map<string, ResolvedNode>();
    const afterIndicator = (at: number): number => {
      while (text[at - 1] === ' ') at--;
      return at;
    };
    const content = (node: ParsedNode | null, fallback: number): At<ValueNode> => {
      if (!node || (isScalar(node) && node.range[0] === node.range[1])) {
        return [{ kind: 'scalar', length: 0, value: null, style: 'empty' }, afterIndicator(node?.range[0] ?? fallback)];
      }
      const [start, end] = node.range;
      if (isAlias(node)) {
        const target = anchors.get(node.source);
        if (!target)
          problems.push({
            code: 'undefined-alias',
            message: `No anchor "&${node.source}" comes before this alias.`,
            start,
            end,
          });
        return [{ kind: 'alias', length: end - start, name: node.source, target }, start];
      }
      if (isScalar(node)) {
        if (node.type === 'PLAIN' && !node.tag) return [plainScalarNode(node.source, end - start, yamlVersion), start];
        const style =
          ({ PLAIN: 'plain', QUOTE_SINGLE: 'single', QUOTE_DOUBLE: 'double' } as const)[node.type as 'PLAIN'] ??
          'block';
        return [{ kind: 'scalar', length: text.slice(start, end).trimEnd().length, value: node.source, style }, start];
      }
      const pair = ({ key, value }: Pair<ParsedNode | null, ParsedNode | null>): At<PropertyNode> => {
        const name = convert(key, start);
        return property(
          name,
          convert(value, name[1] + name[0].length),
          isScalar(key) && key.type === 'PLAIN' && key.source === '<<',
        );
      };
      const last = (items: At<{ length: number }>[]): number =>
        node.flow || !items.length ? end : items.at(-1)![1] + items.at(-1)![0].length;
      if (isMap(node)) {
        const items = node.items.map(pair);
        const from = node.flow ? start : (items[0]?.[1] ?? start);
        return [object(items, from, last(items), !!node.flow, problems), from];
      }
      const items = node.items.map((item) => convert(item, start));
      return [array(items, start, last(items), !!node.flow), start];
    };
    const convert = (node: ParsedNode | null, fallback: number): At<ValueNode> => {
      const [inner, start] = content(node, fallback);
      let value = inner;
      if (node?.tag && !node.tag.startsWith('tag:yaml.org'))
        value = { kind: 'opaque', reason: 'tag', tag: node.tag, length: inner.length, argument: inner };
      if (node?.anchor && value.kind !== 'alias') {
        value = { ...value, anchor: { name: node.anchor, offset: text.lastIndexOf(`&${node.anchor}`, start) - start } };
        anchors.set(node.anchor, value);
      }
      return [value, start];
    };
    const [start, end] = [index ? document.range[0] : 0, parsed[index + 1]?.range[0] ?? text.length];
    const [root, rootStart] = convert(document.contents, end);
    return root.kind === 'scalar' && root.style === 'empty'
      ? { start, end, root: undefined, rootStart: end, yamlVersion }
      : { start, end, root, rootStart, yamlVersion };
  });
}
