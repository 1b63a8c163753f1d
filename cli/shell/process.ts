import { DiskWorkspace } from "../../lib/files/disk.ts";
import { assumePermissionsLast } from "../../lib/files/disk_deno.ts";
import { reasonOf, sleep } from "../../lib/files/disk_system.ts";
import { FileError, type Lookup, type OutputFile } from "../../lib/files/file_system.ts";
import { type ReadInto, readToEnd } from "../../lib/files/reading.ts";
import { decodeUtf8, toBytes, toByteString } from "../../lib/files/text.ts";
import type { Host } from "./host.ts";
import { UsageError } from "./options.ts";

const SIGNAL_DELAY_MS = 200;

let survivesSizeLimit = Deno.build.os === "windows";

/**
 * Past `ulimit -f`, a write should fail like any other, not kill us with a file half staged.
 * Deno's first listener undoes `nohup`, so call this only when a write is near.
 */
export function surviveSizeLimit(): void {
  if (!survivesSizeLimit) Deno.addSignalListener("SIGXFSZ", () => {});
  survivesSizeLimit = true;
}

/** Deno takes the signal on another thread, and dies of it if we have begun to exit by then. */
function outlastingSizeSignal(write: () => void): void {
  try {
    write();
  } catch (thrown) {
    if (/File too large/.test(String(thrown))) sleep(SIGNAL_DELAY_MS);
    throw thrown;
  }
}

class ProcessFiles extends DiskWorkspace {
  override writeAll(files: readonly OutputFile[]): void {
    surviveSizeLimit();
    outlastingSizeSignal(() => super.writeAll(files));
  }

  override update(path: string, change: (old: Lookup) => Uint8Array): void {
    outlastingSizeSignal(() =>
      super.update(path, (old) => {
        surviveSizeLimit();
        return change(old);
      })
    );
  }
}

/** A parent such as make or Node may have left a pipe non-blocking. */
function patiently<Result>(transfer: () => Result): Result {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      if ((thrown as Error).name !== "WouldBlock") throw thrown;
      sleep(1);
    }
  }
}

/** A console on Windows refuses all but UTF-8, so other lines are shown as Latin-1 there. */
export function writeStream(
  stream: Pick<typeof Deno.stdout, "writeSync" | "isTerminal">,
  bytes: Uint8Array,
  windows: boolean = Deno.build.os === "windows",
): void {
  surviveSizeLimit();
  if (windows && stream.isTerminal()) {
    bytes = toBytes(toByteString(bytes).split("\n").map(decodeUtf8).join("\n"));
  }
  try {
    for (let done = 0; done < bytes.length;) {
      done += patiently(() => stream.writeSync(bytes.subarray(done)));
    }
  } catch (thrown) {
    // The reader has all that it wants, as with `| head`.
    if ((thrown as Error).name === "BrokenPipe") return;
    throw new FileError("standard output", reasonOf(thrown));
  }
}

function fromStdin(take: (read: ReadInto) => Uint8Array): Uint8Array {
  try {
    return take((buffer) => patiently(() => Deno.stdin.readSync(buffer)));
  } catch (thrown) {
    const message = `Cannot read standard input: ${reasonOf(thrown)}`;
    throw new UsageError(message, "give it a file or a pipe");
  }
}

/** The host of a real process. It never prompts for a permission that it can do without. */
export function processHost(): Host {
  // Deno throws for each missing file, and the trace that nobody sees is most of that cost.
  Error.stackTraceLimit = 0;
  assumePermissionsLast();
  return {
    files: new ProcessFiles(),
    get color(): boolean {
      return !Deno.noColor && Deno.stderr.isTerminal();
    },
    get terminal(): boolean {
      return Deno.stderr.isTerminal();
    },
    get stdoutTerminal(): boolean {
      return Deno.stdout.isTerminal();
    },
    readStdin: () => fromStdin((read) => readToEnd(read, "-")),
    readSomeStdin: () =>
      fromStdin((read) => {
        const chunk = new Uint8Array(4096);
        return chunk.subarray(0, read(chunk) ?? 0);
      }),
    stdout: (bytes) => writeStream(Deno.stdout, bytes),
    stderr(text: string): void {
      try {
        writeStream(Deno.stderr, toBytes(text));
      } catch {
        // There is nowhere left to say so, and the exit status still tells.
      }
    },
    env(variable: string): string | undefined {
      const { state } = Deno.permissions.querySync({ name: "env", variable });
      return state === "granted" ? Deno.env.get(variable) : undefined;
    },
    cwd: () => Deno.cwd(),
  };
}
