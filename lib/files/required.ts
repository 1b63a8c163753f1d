import { type Diagnostic, plainError } from "../diagnostics/diagnostic.ts";
import type { Lookup } from "./file_system.ts";

/** The error for a file, named by the user, that a lookup did not deliver. */
export function cannotOpen(name: string, lookup: Lookup, helpIfMissing?: string): Diagnostic {
  const { message, help } = lookup.kind === "failed"
    ? lookup.error
    : { message: "No such file", help: helpIfMissing };
  return plainError("cannot-read", `Cannot open '${name}': ${message}`, help);
}
