// The service answers in the newest forms of the protocol. These convert its answers for clients that lack them.
import type * as lsp from 'vscode-languageserver-types';
import { RULE_LOCATION } from '../../features/diagnostics/rule-locations.js';
import type { ClientSupport } from './client-support.js';
import { Command } from '../protocol.js';

/** VS Code lists related information as a row of its own, whereas a link on the code takes no room. */
export function withRuleAsLink(diagnostic: lsp.Diagnostic): lsp.Diagnostic {
  const related = diagnostic.relatedInformation ?? [];
  const rule = related.find(({ message }) => message === RULE_LOCATION);
  if (!rule) return diagnostic;
  const { line, character } = rule.location.range.start;
  return {
    ...diagnostic,
    codeDescription: { href: `${rule.location.uri}#L${line + 1},${character + 1}` },
    relatedInformation: related.filter((each) => each !== rule),
  };
}

export function flatSymbols(uri: string, symbols: readonly lsp.DocumentSymbol[]): lsp.SymbolInformation[] {
  const flat: lsp.SymbolInformation[] = [];
  const add = ({ name, kind, range, children }: lsp.DocumentSymbol, containerName?: string) => {
    flat.push({ name, kind, location: { uri, range }, containerName });
    for (const child of children ?? []) add(child, name);
  };
  for (const symbol of symbols) add(symbol);
  return flat;
}

export const asLocations = (links: readonly lsp.LocationLink[]): lsp.Location[] =>
  links.map((link) => ({ uri: link.targetUri, range: link.targetSelectionRange }));

export const wholeLines = (ranges: readonly lsp.FoldingRange[]): lsp.FoldingRange[] =>
  ranges.flatMap(({ startLine, endLine, kind }) => (endLine > startLine ? [{ startLine, endLine, kind }] : []));

export function adaptActions(actions: lsp.CodeAction[], supports: ClientSupport): (lsp.CodeAction | lsp.Command)[] {
  const usable = supports.disabledActions ? actions : actions.filter((action) => !action.disabled);
  if (supports.actionLiterals) return usable;
  return usable.flatMap(({ title, edit, command }) => {
    if (edit) return [{ title, command: Command.applyEdit, arguments: [edit, title] }];
    return command ? [{ ...command, title }] : [];
  });
}

/** An item's command is the editor's to run. One that does not know it would send it back to us. */
export function adaptCompletions(list: lsp.CompletionList, { commands }: ClientSupport): lsp.CompletionList {
  const adapt = (item: lsp.CompletionItem) =>
    item.command && !commands.includes(item.command.command) ? { ...item, command: undefined } : item;
  return { ...list, items: list.items.map(adapt) };
}
