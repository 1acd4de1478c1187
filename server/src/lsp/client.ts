import type { MessageConnection } from 'vscode-languageserver/node';

export const MessageType = { error: 1, warning: 2, info: 3, log: 4 } as const;

/** The editor at the other end. Nothing sent here fails because the editor has gone. */
export class Client {
  constructor(private readonly connection: MessageConnection) {}

  notify(method: string, params?: unknown): void {
    const send = async () =>
      params === undefined
        ? this.connection.sendNotification(method)
        : this.connection.sendNotification(method, params);
    send().catch(() => {});
  }

  async request(method: string, params?: unknown): Promise<unknown> {
    return params === undefined ? this.connection.sendRequest(method) : this.connection.sendRequest(method, params);
  }

  /** A request whose failure is only logged, and then gives undefined. */
  tryRequest(method: string, params?: unknown): Promise<unknown> {
    return this.request(method, params).catch((error: Error) =>
      this.log(`The editor refused ${method}: ${error.message}`),
    );
  }

  log(message: string, type: number = MessageType.log): void {
    this.notify('window/logMessage', { type, message });
  }

  show(message: string, type: number = MessageType.info): void {
    this.notify('window/showMessage', { type, message });
  }
}
