import { DiskWorkspace } from "../../lib/files/disk.ts";
import { ByteBuffer } from "../../lib/files/byte_buffer.ts";
import { asFileError } from "../../lib/files/file_system.ts";
import { toBytes } from "../../lib/files/text.ts";
import type { Host } from "./host.ts";

function writeStream(stream: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += stream.writeSync(bytes.subarray(done));
    } catch (thrown) {
      const { name } = thrown as Error;
      // The reader has all that it wants, as with `| head`.
      if (name === "BrokenPipe") return;
      // A parent such as make or Node may have left the pipe non-blocking.
      if (name !== "WouldBlock") throw asFileError("standard output", thrown);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** The host of a real process. It never prompts for a permission that it can do without. */
export function processHost(): Host {
  return {
    files: new DiskWorkspace(),
    get color(): boolean {
      return !Deno.noColor && Deno.stderr.isTerminal();
    },
    readStdin(): Uint8Array {
      const all = new ByteBuffer();
      const chunk = new Uint8Array(65536);
      for (let count; (count = Deno.stdin.readSync(chunk));) all.bytes(chunk.subarray(0, count));
      return all.finish();
    },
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
