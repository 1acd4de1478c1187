import type { FormattingOptions, TextEdit } from 'vscode-languageserver-types';
import type { Span } from '../../syntax/source.js';
import type { FileContext } from '../context.js';

export declare function format(file: FileContext, options: FormattingOptions, span?: Span): Promise<TextEdit[]>;
export declare function formatOnType(
  file: FileContext,
  offset: number,
  typed: string,
  options: FormattingOptions,
): TextEdit[];
