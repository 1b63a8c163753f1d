import type { FileId, Finding } from "../../lib/asm/analysis/answers.ts";
import { plainError } from "../../lib/diagnostics/diagnostic.ts";
import type { Client } from "./client.ts";
import { toDiagnostic } from "./features/diagnostics.ts";
import { internalError } from "./messages.ts";
import type { Project } from "./project/project.ts";
import type { Connection, Diagnostic } from "./protocol.ts";
import { hasBacklog } from "./stdio.ts";

/** Time for the edits of one action to arrive together. */
const SHORTEST_DELAY_MS = 2;
/** A round that takes longer would hold up typing, and so waits for a pause. */
const QUICK_ROUND_MS = 100;
/** Long enough to fall between words and not between keys. */
const TYPING_DELAY_MS = 150;
/** Not every editor watches files, and none watches includes outside of its workspace. */
const POLL_MS = 1000;

/** Keeps the editor's diagnostics up to date, for the open files and the job lists. */
export class Publisher {
  /** By URI, what the editor was last sent. */
  readonly #sent = new Map<string, string>();
  /** The state of the files at the last round. */
  #state = "";
  /** Two, since one alone may be slow for opening a file. */
  #lastRoundsMs = [0, 0];
  #timer: ReturnType<typeof setTimeout> | undefined;

  /**
   * @param versionOf The version of an open document.
   * @param published Called after each round, unless time alone has passed.
   */
  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
    private readonly project: Project,
    private readonly versionOf: (uri: string) => number | undefined,
    private readonly published: () => void,
  ) {}

  /** @param unasked Whether it is only to see if anything has changed. */
  schedule(delay: number, unasked = false): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      // What is still to be read may well make this round's work useless.
      if (hasBacklog()) return this.schedule(0, unasked);
      const started = performance.now();
      try {
        this.#publish(unasked);
      } catch (thrown) {
        return this.connection.console.error(internalError(thrown));
      }
      if (!unasked) this.#lastRoundsMs = [this.#lastRoundsMs[1], performance.now() - started];
      this.schedule(POLL_MS, true);
    }, delay);
  }

  afterTyping(): void {
    const isSlow = this.#lastRoundsMs.every((time) => time > QUICK_ROUND_MS);
    this.schedule(isSlow ? TYPING_DELAY_MS : SHORTEST_DELAY_MS);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  /** Makes the next round send a file's diagnostics even if they are the same. */
  forget(uri: string): void {
    if (this.#sent.has(uri)) this.#sent.set(uri, "");
  }

  #publish(unasked: boolean): void {
    const { project } = this;
    const { files, analyzer } = project;
    project.refresh(unasked);
    const stale = new Set(this.#sent.keys());
    const send = (file: FileId, findings: Finding[]): void => {
      stale.delete(files.uriOf(file));
      this.#send(files.uriOf(file), findings.map((each) => toDiagnostic(this.client, files, each)));
    };
    for (const file of files.opened) send(file, this.#diagnose(file));
    for (const [file, { diagnostics }] of project.lists) {
      if (diagnostics.length > 0) send(file, diagnostics.map((each) => analyzer.findingOf(each)));
    }
    for (const uri of stale) {
      this.#send(uri, []);
      this.#sent.delete(uri);
    }
    analyzer.releaseUnused();
    const state = `${files.stored.changes} ${files.all.length}`;
    if (!unasked || state !== this.#state) this.published();
    this.#state = state;
  }

  #diagnose(file: FileId): Finding[] {
    const { analyzer } = this.project;
    try {
      return analyzer.findings(file);
    } catch (thrown) {
      return [analyzer.findingOf(plainError("internal", internalError(thrown)))];
    }
  }

  #send(uri: string, diagnostics: Diagnostic[]): void {
    const params = { uri, version: this.versionOf(uri), diagnostics };
    const text = JSON.stringify(params);
    if (this.#sent.get(uri) === text) return;
    this.#sent.set(uri, text);
    this.connection.sendDiagnostics(params);
  }
}
