import { Buffer } from "node:buffer";
import { COMMANDS } from "../../cli/commands/mod.ts";
import { FileError, type OutputFile } from "../../lib/files/file_system.ts";
import { MemoryWorkspace } from "../../lib/files/memory.ts";
import { folderOf, normalize } from "../../lib/files/paths.ts";
import type { Sandbox, StepResult } from "./cases.ts";

/** Like a disk, it refuses to write into a folder that does not exist. */
class StrictWorkspace extends MemoryWorkspace {
  override writeAll(files: readonly OutputFile[]) {
    for (const { path } of files) {
      const folder = normalize(folderOf(path));
      if (folder !== "." && this.list(folder).length === 0) {
        throw new FileError(path, "No such file or directory");
      }
    }
    super.writeAll(files);
  }
}

/** Runs the commands in-process, on files in memory. */
export class MemorySandbox implements Sandbox {
  readonly workspace: MemoryWorkspace;
  stdin = new Uint8Array();
  env: Record<string, string> = {};
  terminal = false;

  constructor(files: Record<string, Uint8Array | string> = {}) {
    this.workspace = new StrictWorkspace(files);
  }

  run(tool: string, args: string[]): StepResult {
    const stdout: Uint8Array[] = [];
    let stderr = "";
    const status = COMMANDS.get(tool)!(args, {
      files: this.workspace,
      color: false,
      terminal: this.terminal,
      readStdin: () => this.stdin,
      stdout: (bytes) => stdout.push(bytes),
      stderr: (text) => stderr += text,
      env: (name) => this.env[name],
      cwd: () => "/project",
    });
    return { status, stdout: new Uint8Array(Buffer.concat(stdout)), stderr };
  }

  files() {
    return this.workspace.contents;
  }
}
