import type {
  CodeLens,
  Color,
  ColorInformation,
  ColorPresentation,
  DocumentLink,
  DocumentSymbol,
  FoldingRange,
  FormattingOptions,
  Range,
  SelectionRange,
  TextEdit,
} from 'vscode-languageserver-types';
import type { FileContext } from '../context.js';

/** `truncated` where the settings' result limit cut the list short. */
export interface Limited<T> {
  readonly items: T[];
  readonly truncated: boolean;
}

export declare function outline(file: FileContext): Limited<DocumentSymbol>;
export declare function foldingRanges(file: FileContext, clientLimit?: number): Limited<FoldingRange>;
export declare function selectionRange(file: FileContext, offset: number): SelectionRange;
export declare function links(file: FileContext): Promise<DocumentLink[]>;
export declare function colors(file: FileContext): Promise<ColorInformation[]>;
export declare function colorPresentations(file: FileContext, color: Color, range: Range): ColorPresentation[];
/** Each lens runs the command `schemawise.openSchema` with the schema's URI. */
export declare function codeLenses(file: FileContext): Promise<CodeLens[]>;
export declare function sortKeys(file: FileContext, options?: FormattingOptions): TextEdit[];
