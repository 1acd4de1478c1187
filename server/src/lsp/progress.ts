import type { Client } from './client.js';

let serial = 0;

/** One item in the editor's progress display. Where the editor has none, it does nothing. */
export class Progress {
  private readonly token: Promise<unknown>;

  /** `given` is the token of a client that sent one with its request. */
  constructor(
    private readonly client: Client,
    canCreate: boolean,
    begin: { title: string; message?: string; percentage?: number; cancellable?: boolean },
    given?: unknown,
  ) {
    this.token = given === undefined && canCreate ? this.create() : Promise.resolve(given);
    this.send({ kind: 'begin', ...begin });
  }

  report(message: string, percentage?: number): void {
    this.send({ kind: 'report', message, percentage });
  }

  end(): void {
    this.send({ kind: 'end' });
  }

  private create(): Promise<string | undefined> {
    const token = `schemawise-${++serial}`;
    return this.client.request('window/workDoneProgress/create', { token }).then(
      () => token,
      () => undefined,
    );
  }

  private send(value: object): void {
    void this.token.then((token) => token !== undefined && this.client.notify('$/progress', { token, value }));
  }
}
