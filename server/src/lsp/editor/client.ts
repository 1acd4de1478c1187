import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver';

/** Messages to the editor. */
export class Client {
  constructor(private readonly connection: Connection) {}

  notify(method: string, params: unknown): void {
    void this.connection.sendNotification(method, params);
  }

  async request(method: string, ...params: [unknown?]): Promise<unknown> {
    return this.connection.sendRequest(method, ...params);
  }

  /** A request whose failure is only logged, and then gives undefined. */
  tryRequest(method: string, ...params: [unknown?]): Promise<unknown> {
    return this.request(method, ...params).catch((error: Error) =>
      this.log(`The editor refused ${method}: ${error.message}`),
    );
  }

  log(message: string): void {
    this.connection.console.log(message);
  }

  logError(message: string): void {
    this.connection.console.error(message);
  }

  /** A notification, because the library's `showInformationMessage` is a request that some editors make a prompt. */
  show(message: string): void {
    this.notify(ShowMessageNotification.method, { type: MessageType.Info, message });
  }
}
