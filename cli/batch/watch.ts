import { sleep } from "../../lib/files/disk_system.ts";
import type { Host } from "../shell/host.ts";
import { report } from "../shell/tool.ts";
import { ChangeMonitor } from "./change_monitor.ts";
import { IncrementalBuild } from "./incremental.ts";
import { type ListSource, readJobList } from "./list_source.ts";
import { Observations } from "./observations.ts";
import { type Outcome, Runner, type RunSettings, summarize } from "./runner.ts";

const POLL_MS = 200;
/** Time for an editor to finish a save that has been seen half done. */
const SETTLE_MS = 30;

/** Keeps the outputs of a job list up to date with its inputs, and with the list itself. */
export class Watcher {
  readonly #build = new IncrementalBuild();
  readonly #runner: Runner;
  #monitor = new ChangeMonitor(new Observations());

  constructor(
    private readonly source: ListSource,
    private readonly settings: RunSettings,
    private readonly host: Host,
  ) {
    this.#runner = new Runner(settings, host);
  }

  /** Runs the jobs that need it. Gives nothing if the list has errors. */
  rebuild(): Outcome | undefined {
    const files = this.#build.openRound();
    this.#monitor = new ChangeMonitor(files.seen);
    const { jobs, diagnostics } = readJobList(this.source, files);
    report(diagnostics, this.settings, this.host);
    if (diagnostics.length > 0) return undefined;
    return this.#runner.run(jobs, this.#build.plan(jobs, files));
  }

  /** Whether anything that the last build looked at has changed since. */
  hasChanged(): boolean {
    return this.#monitor.hasChanged();
  }

  /** Builds at each change, until the process is stopped. */
  watch(): never {
    for (;;) {
      const outcome = this.rebuild();
      if (this.settings.errorFormat !== "json") {
        this.host.stderr(`${outcome ? summarize(outcome) : "Ran no jobs"}. Watching for changes\n`);
      }
      while (!this.hasChanged()) sleep(POLL_MS);
      sleep(SETTLE_MS);
    }
  }
}
