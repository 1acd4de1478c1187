import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver-types';
import { isViolation, type Code } from '../../base/codes.js';
import { splitFragment } from '../../base/uri.js';
import type { LanguageService } from '../../service/language-service.js';
import { formatOfFile } from '../../syntax/extensions.js';
import type { Origin } from '../../workspace/choice/choice.js';
import { Method } from '../protocol.js';
import type { Client } from './client.js';
import type { OpenFileLanguages } from './open-files.js';
import { at, stringsIn } from '../untyped.js';

const SYNTAX: ReadonlySet<Code> = new Set(['syntax', 'duplicate-key', 'comment', 'trailing-comma', 'merge-conflict']);
const ABOUT_SCHEMA: ReadonlySet<Code> = new Set(['deprecated', 'schema-unavailable', 'broken-reference']);
const ORIGINS_IT_KNOWS: ReadonlySet<Origin> = new Set(['schema-key', 'peer-settings', 'extension']);

const isError = ({ severity }: Diagnostic) => severity === DiagnosticSeverity.Error;

const isWrittenInYaml = (schemaUri: string) => formatOfFile(splitFragment(schemaUri)[0]) === 'yaml';

/** Leaves out what VS Code's built-in JSON server already shows, so that nothing appears twice. */
export class BuiltInJsonServer {
  private languageIds: readonly string[] = [];
  private validates = false;
  private hasLeftOut = false;

  constructor(
    private readonly service: LanguageService,
    private readonly files: OpenFileLanguages,
    private readonly client: Client,
  ) {}

  /** Takes a `ComplementParams`. */
  configure(params: unknown): void {
    this.languageIds = stringsIn(at(params, 'languageIds'));
    this.validates = at(params, 'validates') !== false;
  }

  /** Whether the built-in server has this file open too. */
  serves(uri: string): boolean {
    return this.languageIds.includes(this.files.languageOf(uri));
  }

  /** Whether we have a schema for the file that the built-in server does not know of, or cannot read. */
  async lacksSchema(uri: string): Promise<boolean> {
    return (await this.service.schemas(uri)).some(
      ({ origin, uris }) => uris.length > 0 && (!ORIGINS_IT_KNOWS.has(origin) || uris.some(isWrittenInYaml)),
    );
  }

  async filter(uri: string, diagnostics: Diagnostic[]): Promise<Diagnostic[]> {
    if (!this.validates || !this.serves(uri)) return diagnostics;
    const kept = await this.withoutDuplicates(uri, diagnostics);
    if (!this.hasLeftOut && kept.filter(isError).length < diagnostics.filter(isError).length) {
      this.hasLeftOut = true;
      this.client.notify(Method.problemsLeftOut, {});
    }
    return kept;
  }

  private async withoutDuplicates(uri: string, diagnostics: Diagnostic[]): Promise<Diagnostic[]> {
    const rest = diagnostics.filter(({ code }) => !SYNTAX.has(code as Code));
    if (!rest.length || (await this.lacksSchema(uri))) return rest;
    return rest.filter(({ code }) => !isViolation(code as Code) && !ABOUT_SCHEMA.has(code as Code));
  }
}
