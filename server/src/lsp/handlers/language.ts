import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Color, TextEdit } from 'vscode-languageserver-types';
import type { Cancellation } from '../../service/time-slicer.js';
import type { Limited } from '../../features/structure/index.js';
import { adaptActions, adaptCompletions, asLocations, flatSymbols, wholeLines } from '../adapt.js';
import { at, formattingOf, listOf, positionFrom, positionOf, rangeOf, stringOf, stringsIn, uriOf } from '../params.js';
import { BadParams, type Handler, type Handlers } from '../router.js';
import type { ServerSession } from '../session.js';

function colorOf(params: unknown): Color {
  const channel = (name: string) => {
    const value = at(params, 'color', name);
    if (typeof value !== 'number') throw new BadParams(`color.${name} must be a number.`);
    return Math.min(1, Math.max(0, value));
  };
  return { red: channel('red'), green: channel('green'), blue: channel('blue'), alpha: channel('alpha') };
}

const AUTOMATIC = 2;

/** Editors ask by themselves on every move of the cursor, and then show no source actions. */
function wantedKinds(params: unknown): string[] | undefined {
  const only = stringsIn(at(params, 'context', 'only'));
  if (only.length) return only;
  return at(params, 'context', 'triggerKind') === AUTOMATIC ? ['quickfix', 'refactor'] : undefined;
}

/** Answers that come from the schema. In a shared file they are given only for a schema that the other server lacks. */
function schemaRequests({ abilities, complement, files, service }: ServerSession): Handlers {
  const ours =
    (handler: Handler): Handler =>
    async (params, token) => {
      const uri = uriOf(params);
      files.touch(uri);
      return complement.shares(uri) && !(await complement.addsSchema(uri)) ? null : handler(params, token);
    };
  // After a YAML key's colon the next key is often Enter, which would accept a suggestion.
  const isUnwantedTrigger = (params: unknown) =>
    at(params, 'context', 'triggerCharacter') === ':' && !/json|snippets/.test(files.languageOf(uriOf(params)));
  return {
    'textDocument/completion': ours(async (params, token) =>
      isUnwantedTrigger(params)
        ? null
        : adaptCompletions(await service.complete(uriOf(params), positionOf(params), token), abilities),
    ),
    'textDocument/hover': ours((params, token) => service.hover(uriOf(params), positionOf(params), token)),
    'textDocument/documentColor': ours((params, token) => service.colors(uriOf(params), token)),
    'textDocument/colorPresentation': (params) =>
      service.colorPresentations(uriOf(params), colorOf(params), rangeOf(params)),
  };
}

/** Answers that come from the text alone, which the other server of a shared file has too. */
function structureRequests({ abilities, client, complement, service }: ServerSession): Handlers {
  const unshared =
    (handler: Handler): Handler =>
    (params, token) =>
      complement.shares(uriOf(params)) ? null : handler(params, token);
  const told = new Set<string>();
  const limited = <T>(uri: string, what: string, { items, truncated }: Limited<T>) => {
    if (truncated && !told.has(what + uri)) {
      told.add(what + uri);
      client.notify('yaml/resultLimitReached', `Only the first ${what} of ${uri.split('/').at(-1)} are shown.`);
    }
    return items;
  };
  return {
    'textDocument/documentSymbol': unshared(async (params) => {
      const uri = uriOf(params);
      const symbols = limited(uri, 'symbols', await service.outline(uri));
      return abilities.nestedSymbols ? symbols : flatSymbols(uri, symbols);
    }),
    'textDocument/foldingRange': unshared(async (params) => {
      const uri = uriOf(params);
      const ranges = limited(uri, 'folding ranges', await service.foldingRanges(uri, abilities.foldLimit));
      return abilities.lineFoldingOnly ? wholeLines(ranges) : ranges;
    }),
    'textDocument/selectionRange': unshared((params) =>
      service.selectionRanges(uriOf(params), listOf(at(params, 'positions')).map(positionFrom)),
    ),
    'textDocument/documentLink': unshared((params) => service.links(uriOf(params))),
    'textDocument/onTypeFormatting': unshared((params) =>
      service.formatOnType(uriOf(params), positionOf(params), stringOf(at(params, 'ch'), 'ch'), formattingOf(params)),
    ),
  };
}

function editRequests({ abilities, complement, service }: ServerSession): Handlers {
  const format = async (params: unknown, token: Cancellation, range?: TextEdit['range']): Promise<TextEdit[]> => {
    const uri = uriOf(params);
    const text = service.textOf(uri) ?? '';
    const edits = await service.format(uri, formattingOf(params), range, token);
    if (edits.length <= (abilities.editLimit ?? Infinity)) return edits;
    const document = TextDocument.create(uri, '', 0, text);
    const whole = { start: document.positionAt(0), end: document.positionAt(text.length) };
    return [{ range: whole, newText: TextDocument.applyEdits(document, edits) }];
  };
  return {
    'textDocument/formatting': (params, token) => format(params, token),
    'textDocument/rangeFormatting': (params, token) => format(params, token, rangeOf(params)),
    async 'textDocument/codeAction'(params, token) {
      const uri = uriOf(params);
      const actions = await service.codeActions(uri, rangeOf(params), wantedKinds(params), token);
      const isDoubled = (kind = '') => complement.shares(uri) && kind.startsWith('source.sort');
      return adaptActions(
        actions.filter(({ kind }) => !isDoubled(kind)),
        abilities,
      );
    },
    'textDocument/prepareRename': (params) => service.prepareRename(uriOf(params), positionOf(params)),
    'textDocument/rename': (params) =>
      service.rename(uriOf(params), positionOf(params), stringOf(at(params, 'newName'), 'newName')),
  };
}

function navigationRequests({ abilities, service }: ServerSession): Handlers {
  return {
    async 'textDocument/definition'(params) {
      const links = await service.definition(uriOf(params), positionOf(params));
      return abilities.definitionLinks ? links : asLocations(links);
    },
    'textDocument/references': (params) =>
      service.references(uriOf(params), positionOf(params), at(params, 'context', 'includeDeclaration') !== false),
    'textDocument/documentHighlight': (params) => service.highlights(uriOf(params), positionOf(params)),
    'textDocument/codeLens': (params) => service.codeLenses(uriOf(params)),
  };
}

export function languageRequests(session: ServerSession): Handlers {
  return {
    'textDocument/diagnostic': async (params, token) => ({
      kind: 'full',
      items: await session.diagnostics.pull(uriOf(params), token),
    }),
    ...schemaRequests(session),
    ...structureRequests(session),
    ...editRequests(session),
    ...navigationRequests(session),
  };
}
