import { DiskWorkspace } from "../../lib/files/disk.ts";
import { reasonOf, sleep } from "../../lib/files/disk_system.ts";
import { FileError } from "../../lib/files/file_system.ts";
import { readToEnd } from "../../lib/files/reading.ts";
import { toBytes } from "../../lib/files/text.ts";
import type { Host } from "./host.ts";
import { UsageError } from "./options.ts";

export { sleep };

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

function writeStream(stream: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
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

function readStdin(): Uint8Array {
  try {
    return readToEnd((buffer) => patiently(() => Deno.stdin.readSync(buffer)), "-");
  } catch (thrown) {
    const message = `Cannot read standard input: ${reasonOf(thrown)}`;
    throw new UsageError(message, "give it a file or a pipe");
  }
}

/** Past `ulimit -f`, a write should fail like any other, not kill us with a file half staged. */
function surviveSizeLimit(): void {
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGXFSZ", () => {});
}

/** The host of a real process. It never prompts for a permission that it can do without. */
export function processHost(): Host {
  surviveSizeLimit();
  // Deno throws for each missing file, and the trace that nobody sees is most of that cost.
  Error.stackTraceLimit = 0;
  return {
    files: new DiskWorkspace(),
    get color(): boolean {
      return !Deno.noColor && Deno.stderr.isTerminal();
    },
    get terminal(): boolean {
      return Deno.stderr.isTerminal();
    },
    readStdin,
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
