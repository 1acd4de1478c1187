import {
  CodeActionTriggerKind,
  DocumentColorRequest,
  type DocumentColorParams,
  type CodeActionContext,
  type DocumentFormattingParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { CompletionItem, Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { Limited } from '../../features/structure/index.js';
import type { Cancellation } from '../../service/time-slicer.js';
import { familyOf, syntaxOf } from '../../workspace/files/file-types.js';
import { adaptActions, adaptCompletions, asLocations, flatSymbols, wholeLines } from '../editor/adapt.js';
import type { ServerSession } from '../session.js';
import { stringsIn } from '../untyped.js';

export function handleLanguageFeatures(session: ServerSession): void {
  session.connection.languages.diagnostics.on(async ({ textDocument }, token) => ({
    kind: 'full',
    items: await session.diagnostics.pull(textDocument.uri, token),
  }));
  handleSchemaFeatures(session);
  handleStructure(session);
  handleEdits(session);
  handleNavigation(session);
}

function startsAt({ textEdit }: CompletionItem, { character }: Position): boolean {
  return (
    textEdit !== undefined && ('range' in textEdit ? textEdit.range : textEdit.insert).start.character === character
  );
}

/** Answers that come from the schema. Beside the built-in JSON server, they are given only for a schema that it lacks. */
function handleSchemaFeatures({ builtInJson, connection, files, service, supports }: ServerSession): void {
  async function unlessDuplicate<T>(uri: string, answer: () => Promise<T>): Promise<T | null> {
    files.touch(uri);
    return builtInJson.serves(uri) && !(await builtInJson.lacksSchema(uri)) ? null : answer();
  }
  connection.onCompletion(({ textDocument: { uri }, position, context }, token) =>
    unlessDuplicate(uri, async () => {
      // After a YAML key's colon the next key is often Enter, which would accept a suggestion.
      const isYaml = familyOf(syntaxOf({ uri, languageId: files.languageOf(uri) })) === 'yaml';
      if (context?.triggerCharacter === ':' && isYaml) return null;
      const list = await service.complete(uri, position, token);
      // A dot starts a name in `steps.`, but not in `1.` or `example.`, where a suggestion would be in the way.
      const items =
        context?.triggerCharacter === '.' ? list.items.filter((item) => startsAt(item, position)) : list.items;
      return adaptCompletions({ ...list, items }, supports);
    }),
  );
  connection.onHover(({ textDocument: { uri }, position }, token) =>
    unlessDuplicate(uri, () => service.hover(uri, position, token)),
  );
  // The library's type for this answer leaves out null.
  connection.onRequest(
    DocumentColorRequest.method,
    ({ textDocument: { uri } }: DocumentColorParams, token: Cancellation) =>
      unlessDuplicate(uri, () => service.colors(uri, token)),
  );
  connection.onColorPresentation(({ textDocument, color, range }) =>
    service.colorPresentations(textDocument.uri, color, range),
  );
}

/** Answers that come from the text alone, which the built-in JSON server has too. */
function handleStructure({ builtInJson, client, connection, service, supports }: ServerSession): void {
  const announcedLimits = new Set<string>();
  function itemsOf<T>(uri: string, what: string, { items, truncated }: Limited<T>) {
    if (truncated && !announcedLimits.has(what + uri)) {
      announcedLimits.add(what + uri);
      client.notify('yaml/resultLimitReached', `Only the first ${what} of ${uri.split('/').at(-1)} are shown.`);
    }
    return items;
  }
  connection.onDocumentSymbol(async ({ textDocument: { uri } }) => {
    if (builtInJson.serves(uri)) return null;
    const symbols = itemsOf(uri, 'symbols', await service.outline(uri));
    return supports.nestedSymbols ? symbols : flatSymbols(uri, symbols);
  });
  connection.onFoldingRanges(async ({ textDocument: { uri } }) => {
    if (builtInJson.serves(uri)) return null;
    const ranges = itemsOf(uri, 'folding ranges', await service.foldingRanges(uri, supports.foldLimit));
    return supports.lineFoldingOnly ? wholeLines(ranges) : ranges;
  });
  connection.onSelectionRanges(({ textDocument: { uri }, positions }) =>
    builtInJson.serves(uri) ? null : service.selectionRanges(uri, positions),
  );
  connection.onDocumentLinks(({ textDocument: { uri } }) => (builtInJson.serves(uri) ? null : service.links(uri)));
  connection.onDocumentOnTypeFormatting(({ textDocument: { uri }, position, ch, options }) =>
    builtInJson.serves(uri) ? null : service.formatOnType(uri, position, ch, options),
  );
}

/** Editors ask by themselves on every move of the cursor, and then show no source actions. */
function requestedKinds({ only, triggerKind }: CodeActionContext): string[] | undefined {
  const kinds = stringsIn(only);
  if (kinds.length) return kinds;
  return triggerKind === CodeActionTriggerKind.Automatic ? ['quickfix', 'refactor'] : undefined;
}

function handleEdits({ builtInJson, connection, service, supports }: ServerSession): void {
  async function format(params: DocumentFormattingParams, token: Cancellation, range?: Range): Promise<TextEdit[]> {
    const { uri } = params.textDocument;
    const text = service.textOf(uri) ?? '';
    const edits = await service.format(uri, params.options, range, token);
    if (edits.length <= (supports.editLimit ?? Infinity)) return edits;
    const document = TextDocument.create(uri, '', 0, text);
    const whole = { start: document.positionAt(0), end: document.positionAt(text.length) };
    return [{ range: whole, newText: TextDocument.applyEdits(document, edits) }];
  }
  connection.onDocumentFormatting((params, token) => format(params, token));
  connection.onDocumentRangeFormatting((params, token) => format(params, token, params.range));
  connection.onCodeAction(async ({ textDocument: { uri }, range, context }, token) => {
    const actions = await service.codeActions(uri, range, requestedKinds(context), token);
    const distinct = actions.filter(({ kind }) => !(builtInJson.serves(uri) && kind?.startsWith('source.sort')));
    return adaptActions(distinct, supports);
  });
  connection.onPrepareRename(({ textDocument, position }) => service.prepareRename(textDocument.uri, position));
  connection.onRenameRequest(({ textDocument, position, newName }) =>
    service.rename(textDocument.uri, position, newName),
  );
}

function handleNavigation({ connection, service, supports }: ServerSession): void {
  connection.onDefinition(async ({ textDocument, position }) => {
    const links = await service.definition(textDocument.uri, position);
    return supports.definitionLinks ? links : asLocations(links);
  });
  connection.onReferences(({ textDocument, position, context }) =>
    service.references(textDocument.uri, position, context.includeDeclaration !== false),
  );
  connection.onDocumentHighlight(({ textDocument, position }) => service.highlights(textDocument.uri, position));
  connection.onCodeLens(({ textDocument }) => service.codeLenses(textDocument.uri));
}
