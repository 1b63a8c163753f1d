import { Buffer } from "node:buffer";
import type { Host } from "../../cli/shell/host.ts";
import { processHost } from "../../cli/shell/process.ts";
import { shellWord } from "../../cli/batch/shell_word.ts";
import { Folder } from "../support/processes.ts";

/** A folder for jobs that run in this process, whose current folder other tests share. */
export class Project extends Folder {
  stdout = "";
  stderr = "";
  stdin = "";
  readonly list = this.at("lwts.jobs");
  readonly host: Host = {
    ...processHost(),
    color: false,
    terminal: false,
    readStdin: () => Buffer.from(this.stdin),
    stdout: (bytes) => this.stdout += Buffer.from(bytes).toString(),
    stderr: (text) => this.stderr += text,
  };

  constructor(jobs: string[], files: Record<string, string> = {}) {
    super(files);
    this.setJobs(jobs);
  }

  /** `@` in a job stands for this folder. */
  setJobs(jobs: string[]) {
    this.write("lwts.jobs", jobs.join("\n").replaceAll("@", `${shellWord(this.path)}/`));
  }
}
