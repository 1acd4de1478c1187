// Seeded one-place changes to manifests, of the sorts that people make.
import { seeded } from '../syntax/generators.js';

const isCollection = (value) => typeof value === 'object' && value !== null;

/** Every `[path, value]` below a value. */
function placesIn(value, path = []) {
  if (!isCollection(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    const own = [...path, Array.isArray(value) ? Number(key) : key];
    return [[own, inner], ...placesIn(inner, own)];
  });
}

/** The last key on the way to a value, which says roughly what sort of value it is. */
const roleOf = (path) => path.findLast((step) => typeof step === 'string') + typeof path.at(-1);

export class Mutator {
  /** @param manifests lend each other their keys and values */
  constructor(manifests, seed) {
    this.random = seeded(seed);
    this.byRole = new Map();
    for (const [path, value] of manifests.flatMap((manifest) => placesIn(manifest))) {
      this.byRole.set(roleOf(path), [...(this.byRole.get(roleOf(path)) ?? []), value]);
    }
  }

  /** Up to `count` different changed copies, each as `{change, value}`. The type stays as it is. */
  variants(manifest, count) {
    const places = placesIn(manifest).filter(([[first]]) => first !== 'apiVersion' && first !== 'kind');
    const found = new Map();
    for (let tries = 0; found.size < count && tries < count * 4; tries++) {
      const [path] = this.random.pick(places);
      const value = structuredClone(manifest);
      const parent = path.slice(0, -1).reduce((outer, step) => outer[step], value);
      const change = `${path.join('.')} ${this.change(parent, path)}`;
      if (JSON.stringify(value) !== JSON.stringify(manifest)) found.set(change, { change, value });
    }
    return found.values();
  }

  /** Changes the value at `path`, whose parent is given, and says how. */
  change(parent, path) {
    const { random } = this;
    const key = path.at(-1);
    const old = parent[key];
    const set = (value) => `set to ${JSON.stringify((parent[key] = value))}`;
    const like = () => structuredClone(random.pick(this.byRole.get(roleOf(path))));
    const changes = Array.isArray(parent)
      ? [() => (parent.splice(key, 1), 'dropped'), () => (parent.push(old), 'repeated')]
      : [
          () => (delete parent[key], 'dropped'),
          () => set(null),
          () => {
            const name = this.misspelt(key);
            delete parent[key];
            parent[name] = old;
            return `renamed ${name}`;
          },
        ];
    if (typeof old === 'number') {
      changes.push(...[-old, old * 1000, 0, String(old)].map((value) => () => set(value)));
    } else if (typeof old === 'boolean') {
      changes.push(() => set(!old));
    } else if (typeof old === 'string') {
      const otherCase =
        old === old.toLowerCase() ? old.replace(/[a-z]/, (char) => char.toUpperCase()) : old.toLowerCase();
      const values = [
        otherCase,
        old.replace(/[-./]/, random.pick(['_', ' '])),
        this.misspelt(old),
        old.replace(/i$/, 'B'),
        '',
      ];
      changes.push(...[...values, like()].map((value) => () => set(value)));
    } else if (isCollection(old) && !Array.isArray(old)) {
      changes.push(() => {
        const [name, value] = random.pick([...Object.entries(like() ?? {}), ['name', 'added']]);
        old[name] = value;
        return `given ${name}: ${JSON.stringify(value).slice(0, 80)}`;
      });
    }
    return random.pick(changes)();
  }

  misspelt(word) {
    const at = this.random.below(Math.max(1, word.length - 1));
    return word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2);
  }
}
