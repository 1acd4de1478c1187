import type { RawSettings } from '../../workspace/settings/settings.js';
import type { SettingsScope } from '../../workspace/workspace.js';
import type { Client } from './client.js';
import { isRecord, listOf } from '../untyped.js';

const SECTIONS = ['schemawise', 'yaml', 'json', 'http', 'editor', '[yaml]'];

/** How long an editor may take to answer `workspace/configuration` before we go on without it. */
const ANSWER_TIMEOUT_MS = 10_000;

/** Objects are merged key by key; anything else in `over` replaces, unless it is null. */
function merge(under: unknown, over: unknown): unknown {
  if (!isRecord(under) || !isRecord(over)) return over ?? under;
  const merged = new Map(Object.entries(under));
  for (const [key, value] of Object.entries(over)) merged.set(key, merge(merged.get(key), value));
  return Object.fromEntries(merged);
}

/** The editor's settings. Those that we pull override those that it pushed, and both override the initialization options. */
export class EditorSettings {
  private readonly initial: RawSettings;
  private pushed: RawSettings = {};

  constructor(
    private readonly client: Client,
    private readonly canPull: boolean,
    initializationOptions: unknown,
    private readonly onLateAnswer: () => void,
  ) {
    this.initial = isRecord(initializationOptions) ? initializationOptions : {};
  }

  push(settings: unknown): void {
    this.pushed = isRecord(settings) ? settings : {};
  }

  async read(scope: SettingsScope): Promise<RawSettings> {
    const pulled = this.canPull ? await this.pull(scope) : {};
    return merge(merge(this.initial, this.pushed), pulled) as RawSettings;
  }

  private async pull({ folderUri, languageId }: SettingsScope): Promise<RawSettings> {
    const sections = [...new Set(languageId ? [...SECTIONS, `[${languageId}]`] : SECTIONS)];
    const items = sections.map((section) => ({ scopeUri: folderUri, section }));
    const answers = listOf(await this.withTimeout(this.client.tryRequest('workspace/configuration', { items })));
    // Lua has one table for both, so Neovim sends an empty list where it means an empty object.
    return Object.fromEntries(
      sections.flatMap((name, index) => (isRecord(answers[index]) ? [[name, answers[index]]] : [])),
    );
  }

  private withTimeout(answer: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.client.log('The editor has not answered workspace/configuration. Going on without its answer.');
        void answer.then(this.onLateAnswer);
        resolve(undefined);
      }, ANSWER_TIMEOUT_MS);
      void answer.then(resolve).finally(() => clearTimeout(timer));
    });
  }
}
