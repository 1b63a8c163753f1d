import type { MacroDefinition } from "../model/program.ts";
import type { Site } from "../source/frame.ts";
import type { Watcher } from "../value/symbols.ts";
import { Macro } from "./macro.ts";

/** The macros that are defined, and the one whose lines are being collected. */
export class Macros {
  watcher: Watcher | undefined = undefined;
  readonly #defined = new Map<string, Macro>();
  #open: Macro | undefined = undefined;

  /** By name, in lower case. */
  get defined(): ReadonlyMap<string, Macro> {
    return this.#defined;
  }

  get open(): Macro | undefined {
    return this.#open;
  }

  find(lowerCaseName: string): Macro | undefined {
    const macro = this.#defined.get(lowerCaseName);
    this.watcher?.asked("macro", lowerCaseName, macro !== undefined);
    return macro;
  }

  /** Defines a macro whose lines have not been read. */
  adopt({ name, place, folded, lines, sources }: MacroDefinition): void {
    this.begin(name, place, folded);
    for (const text of lines) this.#open!.lines.push(text);
    for (const source of sources) this.#open!.sources.push(source);
    this.end();
  }

  /** Defines a macro, whose lines follow. */
  begin(name: string, place: Site, folded: boolean): void {
    this.#defined.set(name.toLowerCase(), this.#open = new Macro(name, place, folded));
  }

  /** Takes the lines of a definition that is refused, which as code would give more errors. */
  discard(name: string, place: Site): void {
    this.#open = new Macro(name, place, false);
  }

  /** Adds a line to the open macro. */
  collect(site: Site): void {
    this.#open!.lines.push(site.frame.text(site.index));
    this.#open!.sources.push(site);
  }

  /** Returns whether a macro was open. */
  end(): boolean {
    const wasOpen = this.#open !== undefined;
    this.#open = undefined;
    return wasOpen;
  }
}
