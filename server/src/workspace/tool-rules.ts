import type { NameRules, RelatedFiles } from '../names/rules.js';
import type { DialectOverrides } from '../schema/dialect.js';
import type { Schema } from '../schema/schema.js';
import type { Path, Place } from '../syntax/place.js';
import type { Source } from '../syntax/source.js';
import type { ResolvedNode, ValueNode } from '../syntax/tree.js';
import type { Problem } from './problem.js';
import type { Settings } from './settings/settings.js';

/** What a tool demands of a document, whichever schema that has. The schema `none` turns it off. */
export interface ToolRules {
  /** The URIs of schemas that apply beside the chosen one, or alone where that cannot be had. */
  readonly overlays?: readonly string[];
  /** How the tool's reading of a schema departs from the standard. Of several tools, the first counts. */
  readonly dialect?: DialectOverrides;
  /** Says that the tool accepts what a schema refuses, or may. `unsure` makes the error information. */
  readonly review?: (violation: ReviewedViolation) => 'accepted' | 'unsure' | undefined;
  /** The kinds of names that the overlays speak of, and the languages in their strings. */
  readonly names?: NameRules;
  /** Rules that read nothing but the document's own tree. One that finds nothing runs again only after an edit there. */
  readonly documentRules?: readonly ((context: RuleContext) => readonly Problem[])[];
  /** Rules that also read other documents or files. They run at every check. */
  readonly projectRules?: readonly ((context: RuleContext) => Promise<readonly Problem[]>)[];
  /** Rules on the text of the whole file. They run once at every check, even where it has no document. */
  readonly fileRules?: readonly ((file: Pick<RuleContext, 'uri' | 'source'>) => Promise<readonly Problem[]>)[];
}

export interface RuleContext {
  /** Canonical. */
  readonly uri: string;
  readonly source: Source;
  readonly settings: Settings;
  readonly root: Place<ValueNode>;
  /** For `projectRules` alone. */
  readonly files: RelatedFiles;
  /** The chosen schema with the overlays. */
  readonly schema: Schema | undefined;
  /** Checks a value of the document against another schema, such as one that the document itself holds. */
  readonly violations: (schema: Schema, place: Place<ValueNode>) => Promise<Problem[]>;
}

export interface ReviewedViolation {
  readonly problem: Problem;
  readonly source: Source;
  /** The value that is wrong, or the object whose keys are. */
  readonly place: Place;
  readonly path: Path;
  readonly node: ResolvedNode;
  /** The key that is refused, or those that are missing. */
  readonly keys: readonly string[];
  /** The key or value is close to one that the schema has. Even if accepted, it is then reported as a possible typo. */
  readonly isMisspelt: boolean;
}
