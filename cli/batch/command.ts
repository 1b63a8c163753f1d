import type { Command, Host } from "../shell/host.ts";
import { UsageError } from "../shell/options.ts";
import { surviveSizeLimit } from "../shell/process.ts";
import { report, runTool, type Tool } from "../shell/tool.ts";
import { CachedDisk } from "./cached_disk.ts";
import { CONVENTIONAL_LIST_NAME } from "./job_list.ts";
import { type ListSource, readJobList } from "./list_source.ts";
import { terminalColumns } from "./progress.ts";
import { Runner, type RunSettings, summarize } from "./runner.ts";
import { Watcher } from "./watch.ts";

interface BatchSettings extends RunSettings {
  watch: boolean;
}

function runList(source: ListSource, settings: BatchSettings, host: Host): number {
  const files = new CachedDisk();
  const { jobs, diagnostics } = readJobList(source, files);
  report(diagnostics, settings, host);
  if (diagnostics.length > 0) return 1;
  surviveSizeLimit();
  if (settings.watch) {
    return new Watcher(source, { ...settings, stdinTaken: "under --watch" }, host).watch();
  }
  const outcome = new Runner(settings, host).run(jobs, { offer: (_job, run) => run(files) });
  // Elsewhere the output is exactly that of the jobs, which build tools may depend on.
  if (settings.columns !== undefined) host.stderr(`${summarize(outcome)}\n`);
  return outcome.status;
}

function run(options: BatchSettings, operands: string[], host: Host): number {
  if (operands.length !== 1) {
    throw new UsageError(
      operands.length === 0 ? "No job list given" : "More than one job list given",
      `write lwts batch ${CONVENTIONAL_LIST_NAME}, or lwts batch - for standard input`,
    );
  }
  const columns = options.errorFormat === "json" ? undefined : terminalColumns();
  const settings = { ...options, columns };
  const [path] = operands;
  if (path !== "-" && path !== "/dev/stdin") return runList({ path }, settings, host);
  const bytes = host.readStdin();
  const stdinTaken = "when the job list comes from there";
  return runList({ path: "<stdin>", bytes }, { ...settings, stdinTaken }, host);
}

const BATCH: Tool<BatchSettings> = {
  name: "lwts batch",
  operands: "FILE",
  summary:
    "Runs the lwasm, lwlink, lwar and lwts image lines of FILE in one process;\n- is standard input.",
  options: [{
    long: "keep-going",
    short: "k",
    help: "Go on after a job has failed",
    apply: (settings) => settings.keepGoing = true,
  }, {
    long: "watch",
    help: "Stay, and run a job again when one of its inputs changes",
    apply: (settings) => settings.watch = true,
  }],
  defaults: () => ({ errorFormat: "lwasm", keepGoing: false, watch: false }),
  run,
};

/** `lwts batch`. Its files are always those of the disk, whatever `host.files` is. */
export const batch: Command = (args, host) => runTool(BATCH, args, host);
