import { connect as connectSocket, type Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';
// This also gives vscode-languageserver its timers, so the version must be the one that it uses. Its own `/node` entry
// would do the same, more slowly, and with a process watcher that ends a server in a container.
import { IPCMessageReader, IPCMessageWriter } from 'vscode-jsonrpc/node';
import type { MessageTransport } from './connection.js';
import { FrameReader, FrameWriter } from './framing.js';

const PROCESS_CHECK_MS = 3000;

/** The value of `--name=value` or `--name value`; empty where the flag has none. */
function flag(args: readonly string[], name: string): string | undefined {
  const index = args.findIndex((arg) => arg === name || arg.startsWith(`${name}=`));
  if (index < 0) return undefined;
  if (args[index] !== name) return args[index]!.slice(name.length + 1);
  const next = args[index + 1] ?? '';
  return next.startsWith('--') ? '' : next;
}

export function streamTransport(input: Readable, output: Writable): MessageTransport {
  return { reader: new FrameReader(input), writer: new FrameWriter(output) };
}

function socketTransport(socket: Socket, address: string): MessageTransport {
  socket.on('error', (error) => process.stderr.write(`schemawise: no connection to ${address}: ${error.message}\n`));
  return streamTransport(socket, socket);
}

/** With `--socket` and `--pipe` the editor listens and the server connects. */
export function transportFor(args: readonly string[]): MessageTransport {
  if (args.includes('--node-ipc')) {
    if (!process.send) throw new Error('--node-ipc needs a parent process that opened an IPC channel.');
    const reader = new IPCMessageReader(process);
    process.on('disconnect', () => process.exit(1));
    return { reader, writer: new IPCMessageWriter(process) };
  }
  const pipe = flag(args, '--pipe');
  if (pipe === '') throw new Error('--pipe needs the name of a pipe, as in --pipe=NAME.');
  if (pipe) return socketTransport(connectSocket(pipe), pipe);
  const socket = flag(args, '--socket');
  if (socket === undefined) return streamTransport(process.stdin, process.stdout);
  const port = Number(socket || flag(args, '--port'));
  if (!(Number.isInteger(port) && port > 0 && port < 65536)) {
    throw new Error('--socket needs a port number, as in --socket=5007.');
  }
  return socketTransport(connectSocket({ port, host: '127.0.0.1', noDelay: true }), `port ${port}`);
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A process that was never visible is outside our container, and only the transport can tell of its end. */
export function watchProcess(processId: number, onGone: () => void): void {
  if (isRunning(processId)) setInterval(() => isRunning(processId) || onGone(), PROCESS_CHECK_MS).unref();
}
