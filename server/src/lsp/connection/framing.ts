// LSP's Content-Length framing. The library's reader does not recover from a bad header, and its writer takes two
// writes and a turn of the event loop for each message.
import type { Readable, Writable } from 'node:stream';
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  type Disposable,
  type Message,
} from 'vscode-languageserver';

const HEADER_END = '\r\n\r\n';

/** Anything before the last length in a header is passed over, such as the body of a message that had none. */
const LENGTH = /^.*Content-Length: *(\d{1,9})[ \t]*(?:\r\n|$)/is;

/** While looking for the end of a header, no more than this many bytes are kept. */
const MAX_HEADER = 8192;

export class FrameReader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private buffered = 0;
  /** The size of the body that comes next, once its header has been read. */
  private expected: number | undefined;

  constructor(private readonly input: Readable) {
    super();
  }

  listen(callback: DataCallback): Disposable {
    const onData = (chunk: Buffer) => this.read(chunk, callback);
    this.input.on('data', onData);
    this.input.on('error', (error) => this.fireError(error));
    this.input.once('end', () => this.fireClose()).once('close', () => this.fireClose());
    return { dispose: () => this.input.off('data', onData) };
  }

  private read(chunk: Buffer, callback: DataCallback): void {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    if (this.buffered < (this.expected ?? 0)) return;
    let bytes = this.chunks.length > 1 ? Buffer.concat(this.chunks) : chunk;
    for (;;) {
      if (this.expected !== undefined) {
        if (bytes.length < this.expected) break;
        this.deliver(bytes.toString('utf8', 0, this.expected), callback);
        bytes = bytes.subarray(this.expected);
        this.expected = undefined;
      }
      const end = bytes.indexOf(HEADER_END);
      if (end < 0) {
        bytes = bytes.subarray(-MAX_HEADER);
        break;
      }
      this.expected = this.lengthIn(bytes.toString('latin1', Math.max(0, end - MAX_HEADER), end));
      bytes = bytes.subarray(end + HEADER_END.length);
    }
    this.chunks = bytes.length ? [bytes] : [];
    this.buffered = bytes.length;
  }

  private lengthIn(header: string): number | undefined {
    const length = LENGTH.exec(header)?.[1];
    if (length !== undefined) return Number(length);
    this.fireError(new Error('its header has no valid Content-Length'));
    return undefined;
  }

  private deliver(body: string, callback: DataCallback): void {
    try {
      callback(JSON.parse(body) as Message);
    } catch (error) {
      this.fireError(error);
    }
  }
}

export class FrameWriter extends AbstractMessageWriter {
  constructor(private readonly output: Writable) {
    super();
    // A write fails only once the editor has gone.
    output.on('error', () => this.fireClose());
  }

  write(message: Message): Promise<void> {
    const body = JSON.stringify(message);
    this.output.write(`Content-Length: ${Buffer.byteLength(body)}${HEADER_END}${body}`);
    return Promise.resolve();
  }

  end(): void {
    this.output.end();
  }
}
