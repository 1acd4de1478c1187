import { connect as connectSocket, type Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import {
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
  type MessageConnection,
} from 'vscode-languageserver/node';
import { FrameReader, FrameWriter } from './streams.js';

const PROCESS_CHECK_MS = 3000;

/** The value of `--name=value` or `--name value`; empty where the flag has none. */
function flag(args: readonly string[], name: string): string | undefined {
  const index = args.findIndex((arg) => arg === name || arg.startsWith(`${name}=`));
  if (index < 0) return undefined;
  if (args[index] !== name) return args[index]!.slice(name.length + 1);
  const next = args[index + 1] ?? '';
  return next.startsWith('--') ? '' : next;
}

export function connectStreams(input: Readable, output: Writable): MessageConnection {
  return createMessageConnection(new FrameReader(input), new FrameWriter(output));
}

function overSocket(socket: Socket, address: string): MessageConnection {
  socket.on('error', (error) => process.stderr.write(`schemawise: no connection to ${address}: ${error.message}\n`));
  return connectStreams(socket, socket);
}

/** With `--socket` and `--pipe` the editor listens and the server calls, as LSP has it. */
export function connect(args: readonly string[]): MessageConnection {
  if (args.includes('--node-ipc')) {
    if (!process.send) throw new Error('--node-ipc needs a parent process that opened an IPC channel.');
    const reader = new IPCMessageReader(process);
    process.on('disconnect', () => process.exit(1));
    return createMessageConnection(reader, new IPCMessageWriter(process));
  }
  const pipe = flag(args, '--pipe');
  if (pipe === '') throw new Error('--pipe needs the name of a pipe, as in --pipe=NAME.');
  if (pipe) return overSocket(connectSocket(pipe), pipe);
  const socket = flag(args, '--socket');
  if (socket === undefined) return connectStreams(process.stdin, process.stdout);
  const port = Number(socket || flag(args, '--port'));
  if (!(Number.isInteger(port) && port > 0 && port < 65536)) {
    throw new Error('--socket needs a port number, as in --socket=5007.');
  }
  return overSocket(connectSocket({ port, host: '127.0.0.1', noDelay: true }), `port ${port}`);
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
