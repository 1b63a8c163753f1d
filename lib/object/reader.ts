import { checkArgument } from "../arguments/check.ts";
import { BYTES, TEXT } from "../arguments/shapes.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { decodeObject } from "./decoder.ts";
import type { ObjectFile } from "./model.ts";

/** What {@linkcode readObject} found. */
export interface ReadObjectResult {
  /** Whether the bytes are a whole, valid object file. */
  ok: boolean;
  /** The contents. It has no sections unless `ok`. */
  object: ObjectFile;
  /** What is wrong, and at which offset. */
  diagnostics: Diagnostic[];
}

function refused(diagnostics: Diagnostic[]): ReadObjectResult {
  return { ok: false, object: { sections: [] }, diagnostics };
}

/**
 * Reads an LWOBJ16 object file. The result shares no memory with `bytes`.
 *
 * ```ts
 * import { readObject, writeObject } from "@lwts/lwts";
 *
 * const bytes = writeObject({ sections: [] });
 * if (!readObject(bytes).ok) throw new Error("a whole object was refused");
 * const { diagnostics } = readObject(bytes.subarray(0, 8), "main.o");
 * if (!diagnostics[0].message.startsWith("main.o: ")) throw new Error("the cut went unnoticed");
 * ```
 *
 * @param bytes The file's contents.
 * @param name What to call the file in a diagnostic.
 */
export function readObject(bytes: Uint8Array, name = "object"): ReadObjectResult {
  const file = checkArgument("bytes", bytes, BYTES);
  const wrong = [...file.diagnostics, ...checkArgument("name", name, TEXT).diagnostics];
  if (wrong.length > 0) return refused(wrong);
  const { sections, damage, unusable } = decodeObject(new Uint8Array(file.value!));
  const fault = unusable?.values().next().value ?? damage;
  if (fault) return refused([fault.describe(name)]);
  return { ok: true, object: { sections }, diagnostics: [] };
}
