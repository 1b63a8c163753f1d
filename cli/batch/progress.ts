import { baseName } from "../../lib/files/paths.ts";
import type { Host } from "../shell/host.ts";
import type { Job } from "./job_list.ts";

/** The width of the terminal on standard error, or `undefined` if that is not a terminal. */
export function terminalColumns(): number | undefined {
  if (!Deno.stderr.isTerminal()) return undefined;
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}

/** The options of a real build fill the line, and are the same for most jobs. */
function describe({ tool, args }: Job): string {
  const names = args.filter((word) => !word.startsWith("-")).map(baseName);
  return [tool, ...names].join(" ").replace(/\p{Cc}/gu, "\ufffd");
}

/** One line that shows the running job. It uses no escape codes, so any terminal will do. */
export class Progress {
  #shownWidth = 0;

  /** @param columns Without it, nothing is shown. */
  constructor(private readonly host: Host, private readonly columns: number | undefined) {}

  show(job: Job, index: number, count: number): void {
    if (this.columns === undefined) return;
    // A line that wraps could not be overwritten.
    const text = `[${index + 1}/${count}] ${describe(job)}`.slice(0, this.columns - 1);
    this.host.stderr(`\r${text.padEnd(this.#shownWidth)}`);
    this.#shownWidth = text.length;
  }

  /** To be called before anything else is printed. */
  clear(): void {
    if (this.#shownWidth === 0) return;
    this.host.stderr(`\r${" ".repeat(this.#shownWidth)}\r`);
    this.#shownWidth = 0;
  }
}
