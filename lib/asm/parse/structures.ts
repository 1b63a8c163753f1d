import type { Struct, StructField } from "../model/program.ts";
import type { Site } from "../source/frame.ts";
import type { Watcher } from "../value/symbols.ts";

/** The structures that are defined, and the one whose fields are being collected. */
export class Structures {
  watcher: Watcher | undefined = undefined;
  readonly #defined = new Map<string, Struct>();
  #open: Struct | undefined = undefined;

  get defined(): ReadonlyMap<string, Struct> {
    return this.#defined;
  }

  get open(): Readonly<Struct> | undefined {
    return this.#open;
  }

  find(name: string): Struct | undefined {
    const struct = this.#defined.get(name);
    this.watcher?.asked("struct", name, struct !== undefined);
    return struct;
  }

  /** Defines a structure whose lines have not been read. */
  adopt(struct: Struct): void {
    this.#defined.set(struct.name, struct);
  }

  begin(name: string, place: Site): void {
    this.#open = { name, place, size: 0, fields: [] };
  }

  /** Adds a field to the open structure, and returns its offset. */
  addField(
    name: string | undefined,
    size: number,
    rest: Omit<StructField, "name" | "offset">,
  ): number {
    const owner = this.#open!;
    const offset = owner.size;
    owner.fields.push({ name: name ?? `____${offset}`, offset, ...rest });
    owner.size = offset + size | 0;
    return offset;
  }

  /** Ends the open structure if it is a second one of its name, which has had its error. */
  dropRefused(): boolean {
    if (!this.#defined.has(this.#open!.name)) return false;
    this.#open = undefined;
    return true;
  }

  /** It can be used only from here on, so that no structure contains itself. */
  end(): void {
    this.#defined.set(this.#open!.name, this.#open!);
    this.#open = undefined;
  }
}
