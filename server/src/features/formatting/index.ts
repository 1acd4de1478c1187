import type { FormattingOptions, TextEdit } from 'vscode-languageserver-types';
import type { Layout } from '../../syntax/format/layout.js';
import { indentNewLine } from '../../syntax/format/new-line.js';
import type { Span } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import { textEdits } from '../structure/text-edits.js';

const MAX_TAB_SIZE = 16;

function layoutOf({ settings }: FileContext, options: Partial<FormattingOptions> | undefined): Layout {
  const { tabSize = 0, insertSpaces, insertFinalNewline } = options ?? {};
  return {
    ...settings.format,
    tabSize: Number.isInteger(tabSize) && tabSize > 0 ? Math.min(tabSize, MAX_TAB_SIZE) : settings.indent.size,
    insertSpaces: insertSpaces !== false,
    insertFinalNewline: insertFinalNewline === true,
  };
}

export async function format(
  file: FileContext,
  options: FormattingOptions,
  span: Span | undefined,
  pause: () => Promise<void>,
): Promise<TextEdit[]> {
  const { formatSource } = await import('../../syntax/format/format.js');
  return textEdits(file, await formatSource(file.source, layoutOf(file, options), span, pause));
}

export function formatOnType(file: FileContext, offset: number, typed: string, options: FormattingOptions): TextEdit[] {
  return /^[\r\n]/.test(typed) ? textEdits(file, indentNewLine(file.source, offset, layoutOf(file, options))) : [];
}
