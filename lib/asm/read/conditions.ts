import type { Frame, Site } from "../source/frame.ts";

/** The conditions that are open, and whether lines are being skipped because of one. */
export class Conditions {
  /** Outermost first. Those inside skipped code are left out. */
  readonly #open: Site[] = [];
  /** While lines are skipped, how many ENDCs it takes to stop that. */
  #skipDepth = 0;
  /** Whether a macro's definition is being skipped, in which conditions do not count. */
  #skipsMacro = false;
  /** The line that started the skipping. After ELSE or ELSIF, a branch has been taken. */
  #skipsAfter: "failure" | "else" | "elsif" = "failure";
  #retries = false;

  get skipping(): boolean {
    return this.#skipDepth > 0;
  }

  get open(): readonly Site[] {
    return this.#open;
  }

  /** Opens a condition. Its lines are assembled unless `fail` follows. */
  begin(site: Site): void {
    if (!this.skipping) this.#open.push(site);
    else if (!this.#skipsMacro) this.#skipDepth++;
  }

  /** Skips the lines of the condition that has just begun. */
  fail(): void {
    this.#skipAfter("failure");
  }

  #skipAfter(cause: "failure" | "else" | "elsif"): void {
    this.#skipDepth = 1;
    this.#skipsAfter = cause;
  }

  /** Whether a line that is skipped belongs to the condition that has it skipped. */
  get #atOwnLevel(): boolean {
    return !this.#skipsMacro && this.#skipDepth === 1;
  }

  /** ELSE. Each one turns the innermost condition around, even if none is open. */
  flip(): void {
    if (!this.skipping) this.#skipAfter("else");
    else if (this.#atOwnLevel && this.#skipsAfter !== "elsif") this.#skipDepth = 0;
  }

  /** A skipped ELSIF. If no branch has been taken, the skipping stops so that it can be tested. */
  retry(): boolean {
    this.#retries = this.#atOwnLevel && this.#skipsAfter === "failure";
    if (this.#retries) this.#skipDepth = 0;
    return this.#retries;
  }

  /** An ELSIF that is assembled. Returns whether to test it, or else skips up to ENDC. */
  alternative(): boolean {
    const retries = this.#retries;
    this.#retries = false;
    if (!retries) this.#skipAfter("elsif");
    return retries;
  }

  end(): void {
    if (this.skipping && (this.#skipsMacro || --this.#skipDepth > 0)) return;
    this.#open.pop();
  }

  /** Notes that skipped lines enter or leave a macro's definition. */
  skipMacro(inside: boolean): void {
    this.#skipsMacro = inside;
  }

  /** Closes the conditions of frames that are cut short, whose ENDCs will not be read. */
  abandon(frames: readonly Frame[]): void {
    const open = this.#open;
    while (open.length > 0 && frames.includes(open.at(-1)!.frame)) open.pop();
  }
}
