import * as vscode from 'vscode';
import {
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  type BaseLanguageClient,
} from 'vscode-languageclient';
import { jsonLanguages, yamlLanguages } from './languages.js';
import { complementParams, hasBuiltInJson } from './other-extensions.js';

function formattedLanguages(): string[] {
  const isOn = (languageId: string, key: string) =>
    vscode.workspace.getConfiguration(undefined, { languageId }).get(key) !== false;
  const shared = complementParams().languageIds;
  return [
    'json5',
    ...yamlLanguages().filter((id) => isOn(id, 'yaml.format.enable')),
    ...jsonLanguages().filter((id) => !shared.includes(id) && (hasBuiltInJson() || isOn(id, 'json.format.enable'))),
  ].filter((id) => isOn(id, 'schemawise.format.enable'));
}

/** Offers a formatter only where it is wanted, since VS Code makes the user choose wherever there are two. */
export function registerFormatters(client: BaseLanguageClient): vscode.Disposable {
  const { code2ProtocolConverter: toServer, protocol2CodeConverter: fromServer } = client;
  const paramsOf = (document: vscode.TextDocument, options: vscode.FormattingOptions) => {
    const files = vscode.workspace.getConfiguration('files', document);
    return {
      textDocument: toServer.asTextDocumentIdentifier(document),
      options: toServer.asFormattingOptions(options, {
        insertFinalNewline: files.get('insertFinalNewline'),
        trimFinalNewlines: files.get('trimFinalNewlines'),
        trimTrailingWhitespace: files.get('trimTrailingWhitespace'),
      }),
    };
  };
  const languages = formattedLanguages();
  return vscode.Disposable.from(
    vscode.languages.registerDocumentFormattingEditProvider(languages, {
      async provideDocumentFormattingEdits(document, options, token) {
        const params = paramsOf(document, options);
        return fromServer.asTextEdits(await client.sendRequest(DocumentFormattingRequest.type, params, token));
      },
    }),
    vscode.languages.registerDocumentRangeFormattingEditProvider(languages, {
      async provideDocumentRangeFormattingEdits(document, range, options, token) {
        const params = { ...paramsOf(document, options), range: toServer.asRange(range) };
        return fromServer.asTextEdits(await client.sendRequest(DocumentRangeFormattingRequest.type, params, token));
      },
    }),
  );
}
