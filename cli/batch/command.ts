import { SourceCache } from "../../lib/asm/source/source_text.ts";
import { cannotOpen } from "../../lib/files/required.ts";
import { findFile } from "../../lib/files/search.ts";
import { COMMANDS } from "../commands/mod.ts";
import type { Command, Host } from "../shell/host.ts";
import { UsageError } from "../shell/options.ts";
import { type CommonSettings, report, runTool, type Tool } from "../shell/tool.ts";
import { CONVENTIONAL_LIST_NAME, parseJobList } from "./job_list.ts";

interface BatchSettings extends CommonSettings {
  keepGoing: boolean;
}

function run(settings: BatchSettings, operands: string[], host: Host): number {
  if (operands.length !== 1) {
    throw new UsageError("Give one job list", `write lwts batch ${CONVENTIONAL_LIST_NAME}`);
  }
  const [path] = operands;
  const lookup = path === "-"
    ? { kind: "found" as const, path, bytes: host.readStdin() }
    : findFile(host.files, path, [""]);
  const { jobs, diagnostics } = lookup.kind === "found"
    ? parseJobList(lookup.bytes, path)
    : { jobs: [], diagnostics: [cannotOpen(path, lookup)] };
  report(diagnostics, settings, host);
  if (diagnostics.length > 0) return 1;
  const shared = { ...host, sources: new SourceCache(true) };
  let status = 0;
  for (const { tool, args } of jobs) {
    status = COMMANDS.get(tool)!(args, shared) || status;
    if (status !== 0 && !settings.keepGoing) break;
  }
  return status;
}

const BATCH: Tool<BatchSettings> = {
  name: "lwts batch",
  operands: "FILE",
  summary: "Runs the lwasm, lwlink and lwar lines of FILE in one process; - is standard input.",
  options: [{
    long: "keep-going",
    short: "k",
    help: "Go on after a job has failed",
    apply: (settings) => settings.keepGoing = true,
  }],
  defaults: () => ({ errorFormat: "lwasm", keepGoing: false }),
  run,
};

export const batch: Command = (args, host) => runTool(BATCH, args, host);
