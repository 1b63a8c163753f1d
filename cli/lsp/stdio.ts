// The protocol on Deno's own streams. The package's entry for Node reads the environment and
// signals the editor's process, and lwts has permission for neither.
import { Lifecycle } from "./lifecycle.ts";
import {
  AbstractMessageBuffer,
  type Connection,
  createConnection,
  createProtocolConnection,
  type Disposable,
  Emitter,
  ErrorCodes,
  RAL,
  ReadableStreamMessageReader,
  WriteableStreamMessageWriter,
} from "./protocol.ts";

// A timer would wait 4 ms. A static import would be hoisted in the bundle, and slow every command.
const { clearImmediate, setImmediate } = await import("node:timers");

const encoder = new TextEncoder();
const decoder = new TextDecoder();

class MessageBuffer extends AbstractMessageBuffer {
  protected override emptyBuffer(): Uint8Array {
    return new Uint8Array();
  }
  protected override fromString(text: string): Uint8Array {
    return encoder.encode(text);
  }
  protected override toString(bytes: Uint8Array): string {
    return decoder.decode(bytes);
  }
  protected override asNative(bytes: Uint8Array, length?: number): Uint8Array {
    return bytes.subarray(0, length);
  }
  protected override allocNative(length: number): Uint8Array {
    return new Uint8Array(length);
  }
}

function cancelling<Timer>(cancel: (timer: Timer) => void, timer: Timer): Disposable {
  return { dispose: () => cancel(timer) };
}

/** The messages that are being decoded or are next in the queue. */
let waiting = 0;

/** Whether messages have come that have not been taken up yet. */
export function hasBacklog(): boolean {
  return waiting > 0;
}

/** The package takes each message on in such steps, and never takes one back. */
function nextStep(act: () => void): Disposable {
  waiting++;
  const immediate = setImmediate(() => {
    waiting--;
    act();
  });
  return cancelling(clearImmediate, immediate);
}

function installRuntime(): void {
  const name = "application/json";
  // Standard output belongs to the protocol.
  const log = console.error;
  RAL.install({
    crypto,
    console: { info: log, log, warn: log, error: log },
    messageBuffer: { create: (encoding) => new MessageBuffer(encoding) },
    applicationJson: {
      encoder: { name, encode: (sent) => Promise.resolve(encoder.encode(JSON.stringify(sent))) },
      decoder: { name, decode: (bytes) => Promise.resolve(JSON.parse(decoder.decode(bytes))) },
    },
    timer: {
      setTimeout: (act, ms, ...args) => cancelling(clearTimeout, setTimeout(act, ms, ...args)),
      setInterval: (act, ms, ...args) => cancelling(clearInterval, setInterval(act, ms, ...args)),
      setImmediate: (act, ...args) => nextStep(() => act(...args)),
    },
  });
}

/** At the end, the time for answers that are still to be written. */
const LAST_ANSWERS_MS = 1000;

/** A connection on standard input and output, and the exit status once the editor has left. */
export function connectStdio(): { connection: Connection; status: Promise<number> } {
  installRuntime();
  const { promise: status, resolve: exit } = Promise.withResolvers<number>();
  const never = (): Disposable => ({ dispose(): void {} });
  const events = { onClose: never, onError: never, onEnd: never };
  const input = new Emitter<Uint8Array>();
  const output = Deno.stdout.writable.getWriter();
  const reader = new ReadableStreamMessageReader({ ...events, onData: input.event });
  const writer = new WriteableStreamMessageWriter({
    ...events,
    write: (data: Uint8Array | string) =>
      output.write(typeof data === "string" ? encoder.encode(data) : data).catch(() => exit(1)),
    end(): void {},
  });
  const lifecycle = new Lifecycle(writer);
  reader.onError(({ message }) =>
    lifecycle.refuse(null, [ErrorCodes.ParseError, `The message is not valid: ${message}`])
  );

  const watchDog = {
    shutdownReceived: false,
    initialize(): void {},
    exit(status: number): void {
      setTimeout(exit, LAST_ANSWERS_MS, status);
      lifecycle.finished().then(() => exit(status));
    },
  };
  const connection = createConnection(
    (logger) => createProtocolConnection(reader, writer, logger, { messageStrategy: lifecycle }),
    watchDog,
  );
  const pump = async (): Promise<void> => {
    for await (const chunk of Deno.stdin.readable) input.fire(chunk);
  };
  const leave = (): void => {
    if (hasBacklog()) setTimeout(leave);
    else watchDog.exit(watchDog.shutdownReceived ? 0 : 1);
  };
  pump().then(leave, leave);
  return { connection, status };
}
