import type { FileId, Finding } from "../../lib/asm/analysis/answers.ts";
import { plainError } from "../../lib/diagnostics/diagnostic.ts";
import type { Client } from "./client.ts";
import { toDiagnostic } from "./features/diagnostics.ts";
import type { Project } from "./project/project.ts";
import type { Connection, Diagnostic } from "./protocol.ts";

/** Long enough to fall between words and not between keys. */
export const TYPING_DELAY_MS = 120;

export function internalError(thrown: unknown): string {
  return `lwts: internal error: ${thrown}. This is a bug in lwts; please report it, with the input.`;
}

/** Keeps the editor's diagnostics up to date, for the open files and the job lists. */
export class Publisher {
  /** By URI, what the editor was last sent. */
  readonly #sent = new Map<string, string>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  /**
   * @param versionOf The version of an open document.
   * @param published Called after each round.
   */
  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
    private readonly project: Project,
    private readonly versionOf: (uri: string) => number | undefined,
    private readonly published: () => void,
  ) {}

  schedule(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      try {
        this.#publish();
      } catch (thrown) {
        this.connection.console.error(internalError(thrown));
      }
    }, delay);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  /** Makes the next round send a file's diagnostics even if they are the same. */
  forget(uri: string): void {
    if (this.#sent.has(uri)) this.#sent.set(uri, "");
  }

  #publish(): void {
    const { project } = this;
    const { files, analyzer } = project;
    project.refresh();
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
    this.published();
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
