// Short ways to write objects and links, for tests that must not depend on the assembler.
import { Buffer } from "node:buffer";
import { OPERATORS } from "../../lib/object/encoding.ts";
import {
  type Diagnostic,
  type ObjectSection,
  type Relocation,
  type RelocationTerm,
  writeArchive,
  writeObject,
} from "../../mod.ts";

export const bytesOf = (hex: string) => new Uint8Array(Buffer.from(hex.replaceAll(" ", ""), "hex"));
export const hexOf = (bytes?: Uint8Array) => Buffer.from(bytes!).toString("hex");
export const messagesOf = (result: { diagnostics: Diagnostic[] }) =>
  result.diagnostics.map(({ message }) => message);

/** A number, an operator, `.name` for a local, `@` for the section's base, or else an import. */
function term(word: string): RelocationTerm {
  const operator = OPERATORS.find((each) => each === word);
  if (operator) return { kind: "operator", operator };
  if (/^-?\d/.test(word)) return { kind: "integer", value: Number(word) };
  if (word === "@") return { kind: "base" };
  return word[0] === "."
    ? { kind: "local", name: word.slice(1) }
    : { kind: "external", name: word };
}

export function fixup(offset: number, postfix: string, size: Relocation["size"] = 2): Relocation {
  return { offset, size, terms: postfix.split(" ").map(term) };
}

interface Extras {
  locals?: Record<string, number>;
  exports?: Record<string, number>;
  relocations?: Relocation[];
  constant?: boolean;
}

/** `content` is the code in hex, or the size of a bss section. */
export function section(
  name: string,
  content: string | number,
  extras: Extras = {},
): ObjectSection {
  const symbols = (values = {}) =>
    Object.entries<number>(values).map(([name, value]) => ({ name, value }));
  const bss = typeof content === "number";
  const code = bytesOf(bss ? "" : content);
  return {
    name,
    bss,
    constant: extras.constant ?? false,
    locals: symbols(extras.locals),
    exports: symbols(extras.exports),
    relocations: extras.relocations ?? [],
    size: bss ? content : code.length,
    code,
  };
}

export const object = (...sections: ObjectSection[]) => writeObject({ sections });

export const archive = (members: Record<string, Uint8Array | string>) =>
  writeArchive(
    Object.entries(members).map(([name, bytes]) => ({ name, bytes: Buffer.from(bytes) })),
  );
