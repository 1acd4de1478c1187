import type { EvaluationOptions } from '../../schema/references/graph.js';
import type { SchemaRegistry } from '../../schema/references/registry.js';
import { splitFragment } from '../../base/uri.js';
import type { SchemaChoice } from '../choice/choice.js';
import type { Settings } from '../settings/settings.js';
import { evaluationOptions } from './evaluation-options.js';

/** What is no longer used is kept for a while, since files are reopened and edits undone. */
const MAX_IDLE = 32;
const IDLE_MILLISECONDS = 30_000;

/** Knows which schemas the open files use, and has the ones that they have stopped using freed. */
export class SchemaUsage {
  private readonly rootsByFile = new Map<string, ReadonlySet<string>>();
  /** The files that each root has pulled in. The sets are the graphs' own, and grow with them. */
  private readonly dependencies = new Map<string, ReadonlySet<string>>();
  /** The oldest first. Some may be in use again. */
  private readonly idle = new Set<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly registry: SchemaRegistry,
    private readonly free: (schemaUris: readonly string[]) => void,
  ) {}

  /** @param isWhole the choices are those of all its documents, and so replace its earlier ones */
  record(fileUri: string, choices: Iterable<SchemaChoice | undefined>, settings: Settings, isWhole: boolean): void {
    const before = this.rootsByFile.get(fileUri) ?? [];
    const roots = new Set<string>();
    for (const choice of choices) {
      for (const [root] of choice?.uris.map(splitFragment) ?? []) {
        if (!roots.has(root)) this.follow(root, evaluationOptions(settings, choice!));
        roots.add(root);
      }
    }
    this.rootsByFile.set(fileUri, isWhole ? roots : new Set([...before, ...roots]));
    if (isWhole) this.retire([...before].filter((root) => !roots.has(root)));
  }

  close(fileUri: string): void {
    const roots = this.rootsByFile.get(fileUri) ?? [];
    this.rootsByFile.delete(fileUri);
    this.retire([...roots]);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private follow(root: string, options: EvaluationOptions): void {
    if (!this.dependencies.has(root)) this.dependencies.set(root, new Set());
    this.registry.load(root, options).then(
      ({ scope: { graph } }) => {
        const before = this.dependencies.get(root);
        if (!before || before === graph.dependencies) return;
        // The schema was edited, and may have lost references.
        this.dependencies.set(root, graph.dependencies);
        this.retire([...before].filter((uri) => !graph.dependencies.has(uri)));
      },
      () => undefined,
    );
  }

  private retire(uris: readonly string[]): void {
    if (!uris.length) return;
    for (const uri of uris) {
      this.idle.delete(uri);
      this.idle.add(uri);
    }
    if (this.idle.size > MAX_IDLE) this.sweep([...this.idle].slice(0, -MAX_IDLE / 2));
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.sweep([...this.idle]), IDLE_MILLISECONDS);
    // It must not keep a process alive. In a browser a timer is a number.
    this.timer.unref?.();
  }

  private sweep(idle: readonly string[]): void {
    const withDependencies = (uri: string) => [uri, ...(this.dependencies.get(uri) ?? [])];
    const roots = new Set([...this.rootsByFile.values()].flatMap((each) => [...each]));
    const used = new Set([...roots].flatMap(withDependencies));
    const unused = new Set(idle.flatMap(withDependencies).filter((uri) => !used.has(uri)));
    for (const uri of idle) {
      this.idle.delete(uri);
      if (!roots.has(uri)) this.dependencies.delete(uri);
    }
    this.free([...unused]);
  }
}
