import { SourceCache } from "../../lib/asm/read/source_cache.ts";
import { toBytes } from "../../lib/files/text.ts";
import { FolderFiles } from "../batch/folder_files.ts";
import { COMMANDS } from "../commands/mod.ts";
import { type Call, decodeCall } from "./call.ts";
import { addToJournals } from "./record/journal.ts";
import { ServedFiles } from "./served_files.ts";
import type { Caller, Printed, Reply } from "./switchboard.ts";

/** Runs the tools in this process, as the ordinary ones would run in the caller's. */
export class Server {
  readonly #sources = new SourceCache(true);

  /** @param conditions Those of this process. */
  constructor(private readonly conditions: string, private readonly journals: readonly string[]) {}

  answer({ request, isHeldUp, commit }: Caller): Reply {
    const call = decodeCall(request);
    if (!call) return "ordinary";
    const files = new ServedFiles(commit);
    // Only assemblies take long. The others keep their turn, on which sloppy Makefiles rely.
    const isServed = call.conditions === this.conditions && !(isHeldUp && call.tool === "lwasm");
    const reply = isServed ? this.#run(call, files) : "ordinary";
    const { tool, args, folder } = call;
    const { inputs, startedArchive } = files;
    addToJournals(this.journals, { tool, args, folder, inputs, startedArchive });
    return reply;
  }

  #run(call: Call, files: ServedFiles): Reply {
    const { tool, args, folder, terminal, stdoutTerminal, variables } = call;
    const printed: Printed[] = [];
    const print = (stream: Printed["stream"], bytes: Uint8Array): void => {
      if (bytes.length > 0) printed.push({ stream, bytes });
    };
    const status = COMMANDS.get(tool)!(args, {
      files: new FolderFiles(files, folder),
      sources: this.#sources,
      color: terminal && (!variables.NO_COLOR || !!variables.FORCE_COLOR),
      terminal,
      stdoutTerminal,
      readStdin: () => files.decline(),
      stdout: (bytes) => print("out", bytes),
      stderr: (text) => print("err", toBytes(text)),
      env: (name) =>
        name in variables ? variables[name as keyof typeof variables] : files.decline(),
      cwd: () => folder,
    });
    return files.isDeclined ? "ordinary" : { status, printed };
  }
}
