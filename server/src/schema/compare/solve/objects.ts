// Objects. A true `members` atom limits every member that it speaks of; a false one demands a member that breaks it.
import { append } from '../formula/equivalence.js';
import type { Formula, FormulaOf } from '../formula/formula.js';
import { atomsOf, sizeRange, TOO_LARGE, type Conflict, type Literal, type Solution } from './answer.js';
import type { SolverContext, TypeSolver } from './answer.js';

type MembersAtom = Literal<FormulaOf<'members'>>;

/** A member of the object that is being built. */
interface ChosenMember {
  readonly name: string;
  /** All that its value must satisfy. */
  readonly demands: readonly Formula[];
  readonly solution: Solution;
}

const MAX_MEMBERS = 500;

export const solveObject: TypeSolver = (atoms, context) => new ObjectBuilder(atoms, context).build();

class ObjectBuilder {
  private readonly limitsByName = new Map<string, MembersAtom[]>();
  private readonly limitsOnMany: MembersAtom[] = [];
  private readonly demandsByName = new Map<string, MembersAtom[]>();
  private readonly demandsOnAny: MembersAtom[] = [];
  private readonly size: { least: number; most: number };

  constructor(
    private readonly atoms: readonly Literal[],
    private readonly context: SolverContext,
  ) {
    this.size = sizeRange(atoms);
    for (const atom of atomsOf(atoms, 'members')) {
      const { name } = atom.formula;
      if (name === undefined) (atom.truth ? this.limitsOnMany : this.demandsOnAny).push(atom);
      else append(atom.truth ? this.limitsByName : this.demandsByName, name, atom);
    }
  }

  build(): Solution | Conflict {
    const { atoms, context, size } = this;
    const { formulas } = context;
    if (Math.max(size.least, this.demandsByName.size) > size.most) return atoms;
    const required = new Map<string, ChosenMember>();
    for (const [name, demanding] of this.demandsByName) {
      const member = this.memberNamed(
        name,
        demanding.map(({ formula }) => formulas.not(formula.parts[1]!)),
      );
      if (!member) return [...demanding, ...this.limitsOn(name)];
      required.set(name, member);
    }

    const members = new Map(required);
    let doubt: string | undefined;
    for (const demand of this.demandsOnAny) {
      const [keys, value] = [demand.formula.parts[0]!, formulas.not(demand.formula.parts[1]!)];
      const member = this.memberMeeting(keys, value, members);
      if (member) members.set(member.name, member);
      else if (!this.memberMeeting(keys, value, required)) return this.conflictOf(demand);
      // The members that were chosen for other demands are in the way, and other choices are not tried.
      else doubt = 'no object was found that has all the members needed';
    }
    while (members.size < Math.min(size.least, MAX_MEMBERS)) {
      const member = this.newMember(formulas.always, formulas.always, members);
      if (!member) return atoms;
      members.set(member.name, member);
    }
    if (members.size < size.least) doubt = TOO_LARGE;
    const all = [...members.values()];
    return {
      value: Object.fromEntries(all.map(({ name, solution }) => [name, solution.value])),
      doubt: doubt ?? all.find(({ solution }) => solution.doubt)?.solution.doubt,
    };
  }

  /** Unless the size is limited, other demands only add to what their members must satisfy, and so are not to blame. */
  private conflictOf(demand: MembersAtom): Conflict {
    if (this.size.most < Infinity) return this.atoms;
    const isAbout = (name: string) => this.context.holds(demand.formula.parts[0]!, name) !== false;
    const named = [...this.limitsByName, ...this.demandsByName].flatMap(([name, atoms]) =>
      isAbout(name) ? atoms : [],
    );
    return [demand, ...this.limitsOnMany, ...named];
  }

  private limitsOn(name: string): MembersAtom[] {
    const general = this.limitsOnMany.filter(({ formula }) => this.context.holds(formula.parts[0]!, name));
    return [...(this.limitsByName.get(name) ?? []), ...general];
  }

  private memberNamed(name: string, wanted: readonly Formula[]): ChosenMember | undefined {
    const demands = [...this.limitsOn(name).map(({ formula }) => formula.parts[1]!), ...wanted];
    const solution = this.context.solve(demands);
    return solution && { name, demands, solution };
  }

  /** One of `members` with a value that also satisfies `value`, or else a new one where there is room. */
  private memberMeeting(keys: Formula, value: Formula, members: ReadonlyMap<string, ChosenMember>) {
    for (const { name, demands } of members.values()) {
      const member = this.context.holds(keys, name) === false ? undefined : this.memberNamed(name, [...demands, value]);
      if (member) return member;
    }
    return members.size < this.size.most ? this.newMember(keys, value, members) : undefined;
  }

  private newMember(keys: Formula, value: Formula, members: ReadonlyMap<string, ChosenMember>) {
    const { context, limitsByName } = this;
    const { formulas } = context;
    // Keys that the schemas name make the more telling examples.
    for (const name of limitsByName.keys()) {
      const member =
        members.has(name) || context.holds(keys, name) === false ? undefined : this.memberNamed(name, [value]);
      if (member) return member;
    }
    const unnamed = formulas.not(formulas.values([...members.keys(), ...limitsByName.keys()]));
    return this.unnamedMember([formulas.type('string'), keys, unnamed], [value], 0);
  }

  /** Tries the key outside and inside each of the general limits, from the one at `index` on. */
  private unnamedMember(key: readonly Formula[], demands: readonly Formula[], index: number): ChosenMember | undefined {
    const { context } = this;
    const name = context.solve(key);
    const solution = name && context.solve(demands);
    if (!solution) return undefined;
    const limit = this.limitsOnMany[index];
    if (!limit)
      return { name: name.value as string, demands, solution: { ...solution, doubt: name.doubt ?? solution.doubt } };
    const [keys, value] = limit.formula.parts as [Formula, Formula];
    return (
      this.unnamedMember([...key, context.formulas.not(keys)], demands, index + 1) ??
      this.unnamedMember([...key, keys], [...demands, value], index + 1)
    );
  }
}
