import { Buffer } from "node:buffer";
import { COMMANDS } from "../../cli/commands/mod.ts";
import type { Host } from "../../cli/shell/host.ts";
import { MemoryWorkspace } from "../../lib/files/memory.ts";

/** Runs command lines on files in memory, under a host of the test's choosing. */
export class Session {
  readonly files: MemoryWorkspace;

  constructor(files: Record<string, Uint8Array | string> = {}, readonly host: Partial<Host> = {}) {
    this.files = new MemoryWorkspace(files);
  }

  /** A string is split at its spaces. */
  run(line: string | string[]) {
    const [tool, ...args] = typeof line === "string" ? line.split(" ") : line;
    let [stdout, stderr] = ["", ""];
    const status = COMMANDS.get(tool)!(args, {
      files: this.files,
      color: false,
      terminal: false,
      readStdin: () => new Uint8Array(),
      stdout: (bytes) => stdout += Buffer.from(bytes).toString(),
      stderr: (text) => stderr += text,
      env: () => undefined,
      cwd: () => "/project",
      ...this.host,
    });
    return { status, stdout, stderr };
  }

  text(path: string) {
    return Buffer.from(this.files.read(path)!).toString("latin1");
  }

  hex(path: string) {
    return Buffer.from(this.files.read(path)!).toString("hex");
  }
}
