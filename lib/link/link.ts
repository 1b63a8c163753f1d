import { checkArgument } from "../arguments/check.ts";
import {
  BYTES,
  choice,
  CONTENT,
  either,
  FILES,
  integer,
  listOf,
  mapOf,
  optional,
  options as optionsOf,
  record,
  TEXT,
} from "../arguments/shapes.ts";
import { enabledWarnings, WARNING_GROUPS, WARNING_NAMES } from "../diagnostics/warnings.ts";
import type { LinkInput, LinkOptions, LinkResult } from "./api.ts";
import { runLinker } from "./build.ts";
import type { LinkRequest } from "./inputs.ts";
import { writeMap } from "./map.ts";
import { Messages } from "./messages.ts";
import { LINK_FORMATS } from "./output.ts";

const ADDRESS = integer(0, 0xffff);
const INPUTS = listOf<LinkInput>(
  either(TEXT, BYTES, record<{ name: string; bytes: Uint8Array }>({ name: TEXT, bytes: BYTES })),
);
const OPTIONS = optionsOf<LinkRequest & Pick<LinkOptions, "warnings">>({
  inputs: optional(INPUTS),
  libraries: optional(INPUTS),
  libraryFolders: optional(listOf(TEXT)),
  files: optional(FILES),
  format: optional(choice(LINK_FORMATS)),
  script: optional(CONTENT),
  scriptPath: optional(TEXT),
  sectionBases: optional(mapOf(ADDRESS)),
  entry: optional(either(TEXT, ADDRESS)),
  moduleName: optional(TEXT),
  warnings: optional(listOf(choice([...WARNING_GROUPS, ...WARNING_NAMES]))),
});

/**
 * Links objects and libraries into a program, to the same bytes as LWTOOLS' lwlink. It writes
 * nothing, and reads only through `options.files`.
 *
 * ```ts
 * import { assemble, link } from "@lwts/lwts";
 *
 * const object = (source: string): Uint8Array => assemble({ source, format: "obj" }).bytes;
 * const main = object(" import wait\n section code\n jmp wait");
 * const wait = object(" export wait\n section code\nwait bra wait");
 *
 * const { ok, bytes, symbols } = link({
 *   inputs: [main, wait],
 *   format: "raw",
 *   script: "section code load C000",
 * });
 * if (!ok || bytes.length !== 5 || symbols.get("wait") !== 0xc003) throw new Error("not linked");
 * ```
 */
export function link(options: LinkOptions): LinkResult {
  const { value, diagnostics } = checkArgument("options", options, OPTIONS);
  // A base that has no effect is a wrong argument, so it is reported unasked.
  const messages = new Messages(new Set([...enabledWarnings(value?.warnings), "unused-base"]));
  const run = value && runLinker(value, messages);
  const { program, bytes = new Uint8Array() } = run?.output ?? {};
  return {
    ok: program !== undefined,
    bytes,
    segments: program?.segments ?? [],
    symbols: program?.symbols.importable() ?? new Map(),
    map: program ? writeMap(program) : "",
    diagnostics: [...diagnostics, ...messages.all],
    dependencies: run?.dependencies ?? [],
  };
}
