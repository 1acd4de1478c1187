import * as vscode from 'vscode';
import { yamlLanguages } from './languages.js';

const { Indent, None } = vscode.IndentAction;

const KEY = String.raw`(?:"[^"]*"|'[^']*'|[^\s#"'{[][^#]*?):`;
/** After a key: only an anchor, a tag, the header of a block scalar or a comment, so that its value is still to come. */
const NO_VALUE_YET = String.raw`(?: +[&!]\S+)*(?: +[|>][-+\d]*)?(?: +#.*)? *$`;

/** The first that matches the text before the cursor counts. */
const RULES: [string, vscode.EnterAction][] = [
  [`^ *- ${KEY}${NO_VALUE_YET}`, { indentAction: Indent, appendText: '  ' }],
  [`^ *- ${KEY} `, { indentAction: None, appendText: '  ' }],
  [`^ *${KEY}${NO_VALUE_YET}`, { indentAction: Indent }],
];

/** By itself VS Code leaves the line below `key:` at the key's depth, where completion offers the wrong keys. */
export async function indentOnEnter(): Promise<vscode.Disposable> {
  const onEnterRules = RULES.map(([before, action]) => ({ beforeText: new RegExp(before), action }));
  const installed = (await vscode.languages.getLanguages()).filter((id) => yamlLanguages().includes(id));
  return vscode.Disposable.from(
    ...installed.map((id) => vscode.languages.setLanguageConfiguration(id, { onEnterRules })),
  );
}
