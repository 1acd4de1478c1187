// Names that lead nowhere, repeated declarations, cycles, and the mistakes of languages in strings.
import { DEFAULT_SEVERITIES, type Code } from '../../base/codes.js';
import { LIMITS } from '../../base/limits.js';
import { nearest } from '../../base/similarity.js';
import type { NameSummary } from '../../names/collect.js';
import { cyclesIn } from '../../names/cycles.js';
import { isInEarlierItem, type NamedString, type PlacedName } from '../../names/document-names.js';
import { isDeclaration, type NameLookup } from '../../names/lookup.js';
import { idOf, kindOf, nounOf, predefinedAs, unknownCode } from '../../names/rules.js';
import type { NameScope } from '../../names/table.js';
import type { Document, Edit, Span } from '../../syntax/source.js';
import type { FixIntent, Problem } from '../../workspace/problem.js';
import type { DocumentSchema, FileContext } from '../context.js';
import { quote } from '../diagnostics/message-text.js';
import { lookupsFor } from './lookups.js';
import { nameEdit } from './name-edit.js';

/** Each search for the nearest name reads all names in scope. */
const MAX_SUGGESTIONS = 100;
const LONGEST_CYCLE_SHOWN = 8;

/** The trees whose names were all in order under a schema, so that an edit to a stream costs one document. */
const cleanTrees = new WeakMap<object, DocumentSchema | undefined>();

export async function nameProblems(file: FileContext, documentSchemas: readonly (DocumentSchema | undefined)[]) {
  const problems = new Map<string, Problem>();
  const pending = new Map<Document, DocumentSchema | undefined>();
  file.source.documents.forEach((document, index) => {
    const documentSchema = documentSchemas[index];
    if (!document.root || cleanTrees.get(document.root) !== documentSchema) pending.set(document, documentSchema);
  });
  for (const lookup of await lookupsFor(file, [...pending.keys()], [...pending.values()])) {
    const { scope, hasFaults, rules, document } = lookup.names;
    if (!hasFaults && !scope.outer.length && !scope.faulty.length && !cyclesIn(scope, rules).size) {
      if (document.root && !rules.fileLanguage) cleanTrees.set(document.root, pending.get(document));
      continue;
    }
    // Aliases may lead to one mistake many times.
    for (const problem of await new NameChecker(file, lookup).problems()) {
      const id = `${problem.start} ${problem.end} ${problem.message}`;
      if (!problems.has(id) || DEFAULT_SEVERITIES[problem.code] === 'error') problems.set(id, problem);
    }
  }
  return [...problems.values()];
}

/** The nearest declaration of a scope to each unknown name. Most edits leave a large scope the same object. */
const nearestNames = new WeakMap<NameScope, Map<string, string | undefined>>();

const changeTo = (text: string, edit: () => Edit): FixIntent[] => [
  { kind: 'edit', title: `Change to ${quote(text)}`, edits: () => [edit()] },
];

/** Where an alias has brought the name into its scope, that alias. */
const asWritten = (name: PlacedName): Span => {
  const { start, end } = name.string.place?.via ?? name;
  return { start, end };
};

class NameChecker {
  private suggestions = MAX_SUGGESTIONS;

  constructor(
    private readonly file: FileContext,
    private readonly lookup: NameLookup,
  ) {}

  async problems(): Promise<Problem[]> {
    const { names } = this.lookup;
    const { scope, rules } = names;
    const isOutside = await Promise.all(scope.outer.map((entry) => this.lookup.mayBeOutside(entry)));
    const unknown = new Set(scope.outer.flatMap(({ id }, index) => (isOutside[index] ? [] : id)));
    const cycles = cyclesIn(scope, rules);
    const wanted = new Set([...unknown, ...scope.faulty, ...cycles.keys()]);
    if (!wanted.size && !names.hasFaults) return [];
    const strings = names.strings((summary: NameSummary) => {
      for (const id of summary.scope?.faulty ?? []) wanted.add(id);
      return summary.hasFaults || summary.table.some(({ id }) => wanted.has(id));
    });

    const problems = strings.flatMap(languageProblems);
    const placed = strings.flatMap((string) => names.namesIn(string)).filter(({ id }) => wanted.has(id));
    const declarations = new Map<NameScope, Map<string, PlacedName>>();
    for (const name of placed.filter(isDeclaration)) {
      const firsts = declarations.get(name.scope) ?? new Map<string, PlacedName>();
      const first = firsts.get(name.id);
      if (first) problems.push(...this.repeated(name, first));
      else declarations.set(name.scope, firsts.set(name.id, name));
      if (!first && cycles.has(name.id)) problems.push(cycleProblem(name, cycles.get(name.id)!));
    }
    let last: PlacedName | undefined;
    for (const name of placed) {
      const code = !isDeclaration(name) && unknownCode(rules, name.occurrence);
      if (!code || predefinedAs(rules, name.occurrence) !== undefined) continue;
      if (problems.length > LIMITS.problemsPerFile) break;
      const { kind, earlierOnly } = name.occurrence;
      const { path } = name.string;
      if (names.scopesFor(kind, path).some((each) => each.isOpen(kind))) continue;
      const declaration = declarations.get(name.scope)?.get(name.id);
      if (!name.scope.declared.has(name.id)) {
        // In `a.b`, an unknown `a` is the one mistake.
        const hasUnknownOwner = last?.string === name.string && last.occurrence.name === name.occurrence.owner;
        if (!unknown.has(name.id) || hasUnknownOwner) continue;
        problems.push(await this.unknown((last = name), code));
      } else if (earlierOnly && declaration && !isInEarlierItem(declaration.string.path, path)) {
        const message = `The ${nounOf(rules, kind)} ${quote(name.occurrence.name)} does not come before this one.`;
        problems.push({ start: name.start, end: name.end, code, message, related: [declaredHere(declaration)] });
      }
    }
    return problems;
  }

  private repeated(name: PlacedName, first: PlacedName): Problem[] {
    const { rules } = this.lookup.names;
    const { kind } = name.occurrence;
    const { repeated: code = 'duplicate-name', acyclic } = kindOf(rules, kind);
    const line = this.file.positionAt(asWritten(first).start).line + 1;
    const verb = acyclic ? 'listed' : 'declared';
    const message = `The ${nounOf(rules, kind)} ${quote(name.occurrence.name)} is already ${verb} on line ${line}.`;
    return code ? [{ ...asWritten(name), code, message, related: [declaredHere(first)] }] : [];
  }

  private async unknown(name: PlacedName, code: Code): Promise<Problem> {
    const { rules, source } = this.lookup.names;
    const { kind, owner, name: text } = name.occurrence;
    const sentence =
      kindOf(rules, kind).describeUnknown?.(text, owner) ?? `There is no ${nounOf(rules, kind)} ${quote(text)}.`;
    const meant = this.suggestions-- > 0 ? await this.nearestTo(name) : undefined;
    const problem = { start: name.start, end: name.end, code, message: sentence };
    if (meant === undefined) return problem;
    const remedies = changeTo(meant, () => nameEdit(source, name, meant));
    return { ...problem, message: `${sentence} Did you mean ${quote(meant)}?`, remedies };
  }

  private async nearestTo({ id, occurrence, string }: PlacedName): Promise<string | undefined> {
    const { names } = this.lookup;
    const { kind, owner, name } = occurrence;
    const prefix = idOf(names.rules, { kind, owner, name: '' });
    for (const scope of names.scopesFor(kind, string.path)) {
      const known = nearestNames.get(scope) ?? new Map<string, string | undefined>();
      if (!known.has(id)) {
        const declared = [...scope.declared.values()].flatMap((each) => (each.id.startsWith(prefix) ? each.name : []));
        nearestNames.set(scope, known.set(id, nearest(name, declared)));
      }
      if (known.get(id) !== undefined) return known.get(id);
    }
    const predefined = Object.keys(kindOf(names.rules, kind).predefined?.(owner) ?? {});
    return nearest(name, [...predefined, ...(await this.lookup.outside(occurrence, true)).map((each) => each.name)]);
  }
}

const declaredHere = (name: PlacedName) => ({ ...asWritten(name), message: 'It is declared here.' });

function languageProblems(string: NamedString): Problem[] {
  return (string.summary.problems ?? []).map(({ code, message, replacement, ...part }) => {
    const span = string.inFile(part);
    if (replacement === undefined) return { ...span, code, message };
    return { ...span, code, message, remedies: changeTo(replacement, () => ({ ...span, text: replacement })) };
  });
}

function cycleProblem({ start, end }: PlacedName, cycle: readonly string[]): Problem {
  const all = cycle.map((name) => quote(name));
  const shown = all.length > LONGEST_CYCLE_SHOWN ? [...all.slice(0, LONGEST_CYCLE_SHOWN - 2), '…', all.at(-1)] : all;
  const message =
    cycle.length > 2 ? `These depend on each other in a circle: ${shown.join(' → ')}.` : `${all[0]} depends on itself.`;
  return { start, end, code: 'circular-dependency', message };
}
