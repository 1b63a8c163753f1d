import { checkArgument, type Shape } from "../arguments/check.ts";
import { type Diagnostic, hasErrors, plainError } from "../diagnostics/diagnostic.ts";
import {
  enabledWarnings,
  WARNING_GROUPS,
  WARNING_NAMES,
  warningsNamed,
} from "../diagnostics/warnings.ts";
import { decodeUtf8, encodeUtf8, toBytes, toByteString } from "../files/text.ts";
import type { AssembleOptions, AssembleResult } from "./api.ts";
import { asLocalTime } from "./model/clock.ts";
import type { Program } from "./model/program.ts";
import {
  ASSEMBLER_FORMATS,
  type IncludeCache,
  type Input,
  type Settings,
} from "./model/settings.ts";
import { SourceCache } from "./read/source_cache.ts";
import { DEFAULT_LISTING, writeListing } from "./reports/listing.ts";
import { writeMap, writeSymbolTable } from "./reports/symbols.ts";
import { runAssembler } from "./run.ts";
import { isPredefinable } from "./source/labels.ts";
import { applyPragma, findPragma, pragmaHelp, type Pragmas } from "./source/pragmas.ts";
import { offsetOf } from "./value/section.ts";
import { GLOBAL } from "./value/value.ts";
import * as shape from "../arguments/shapes.ts";

const { choice, either, listOf, optional, TEXT } = shape;

/** A name that is none of the choices passes here, and gets the message of the command. */
function nameAmong<Name extends string>(names: readonly Name[]): Shape<Name> {
  const known = choice(names);
  return { ...either(known, TEXT as Shape<Name>), expected: known.expected };
}

const OPTIONS: Shape<AssembleOptions> = {
  ...shape.options<AssembleOptions>({
    source: optional(shape.CONTENT),
    sourcePath: optional(TEXT),
    inputs: optional(listOf(TEXT)),
    files: optional(shape.FILES),
    includeFolders: optional(listOf(TEXT)),
    format: optional(nameAmong(ASSEMBLER_FORMATS)),
    cpu: optional(nameAmong(["6809", "6309"])),
    pragmas: optional(listOf(TEXT)),
    defines: optional(shape.mapOf(shape.integer())),
    outputName: optional(TEXT),
    listing: optional(shape.FLAG),
    map: optional(shape.FLAG),
    warnings: optional(listOf(nameAmong([...WARNING_GROUPS, ...WARNING_NAMES]))),
    date: optional(shape.where("a valid Date", (date) => date instanceof Date && !isNaN(+date))),
    cache: optional(
      shape.where("what includeCache() returns", (cache) => typeof cache === "object"),
    ),
  }),
  expected: "an object, such as { source } for text or { inputs, files } for paths",
};

function pragmasFor(
  { format, cpu = "6309", pragmas = [] }: AssembleOptions,
  errors: Diagnostic[],
): Pragmas {
  let all = 0;
  const cpus = ["6809", "6309"].filter((name) => name === cpu);
  if (cpus.length === 0) {
    errors.push(plainError("usage", `Invalid processor: ${cpu}`, "choose 6809 or 6309"));
  }
  const named = pragmas.flatMap((names) => names.split(","));
  for (const name of [...cpus, ...format === "os9" ? ["dollarnotlocal"] : [], ...named]) {
    const pragma = findPragma(name);
    if (pragma) all = applyPragma(all, pragma);
    else errors.push(plainError("usage", `Unrecognized pragma string: ${name}`, pragmaHelp(name)));
  }
  return all;
}

/** Adds to `errors` for each name that means nothing. */
function settingsFor(options: AssembleOptions, errors: Diagnostic[]): Settings {
  const { source, sourcePath = "main.asm", format = "decb", cache } = options;
  if (!ASSEMBLER_FORMATS.includes(format)) {
    const help = `choose from ${ASSEMBLER_FORMATS.join(", ")}`;
    errors.push(plainError("usage", `Invalid output format: ${format}`, help));
  }
  const pragmas = pragmasFor(options, errors);
  const defines = [...options.defines instanceof Map ? options.defines : []].map(
    ([name, value]) => {
      if (!isPredefinable(encodeUtf8(name))) {
        errors.push(plainError("usage", `Cannot define the symbol '${name}' as ${value}`));
      }
      return { name: encodeUtf8(name), value: value | 0, pragmas };
    },
  );
  const inputs: Input[] = (options.inputs ?? []).map((path) => ({ path }));
  if (source !== undefined) inputs.push({ path: sourcePath, bytes: toBytes(source) });
  const warnings = enabledWarnings(options.warnings);
  for (const name of [options.warnings ?? []].flat()) {
    if (warningsNamed(name).length > 0) continue;
    const help = `choose from ${WARNING_NAMES.join(", ")}`;
    errors.push(plainError("usage", `Invalid warning: ${name}`, help));
  }
  let time = options.date;
  return {
    inputs,
    files: options.files ?? { read: () => undefined },
    includeFolders: options.includeFolders ?? [],
    format,
    outputName: options.outputName ?? "a.out",
    pragmas,
    defines,
    warnings,
    now: () => time ??= asLocalTime(new Date()),
    keepLines: options.listing,
    onlyListed: true,
    cache,
  };
}

function globalSymbols(program: Program): Map<string, number> {
  const symbols = new Map<string, number>();
  for (const symbol of program.symbols.all) {
    const value = symbol.scope === GLOBAL
      ? offsetOf(program, symbol.value, symbol.section)
      : undefined;
    if (value !== undefined) symbols.set(decodeUtf8(symbol.name), value);
  }
  return symbols;
}

function failure(diagnostics: Diagnostic[], dependencies: string[]): AssembleResult {
  const nothing = {
    bytes: new Uint8Array(),
    segments: [],
    symbols: new Map(),
    listing: "",
    map: "",
  };
  return { ok: false, ...nothing, dependencies, diagnostics };
}

/**
 * Assembles a program, to the same bytes as LWTOOLS' lwasm. It writes nothing, and reads only
 * through `options.files`.
 *
 * ```ts
 * import { assemble, formatDiagnostic } from "@lwts/lwts";
 *
 * const { ok, bytes, symbols, diagnostics } = assemble({
 *   source: " org $0E00\nstart lda #COLOR\n rts",
 *   defines: { COLOR: 3 },
 *   format: "raw",
 * });
 * if (!ok) throw new Error(diagnostics.map((each) => formatDiagnostic(each)).join("\n"));
 * if (bytes.join() !== "134,3,57" || symbols.get("start") !== 0x0e00) throw new Error("wrong");
 * ```
 */
export function assemble(options: AssembleOptions): AssembleResult {
  const { value, diagnostics } = checkArgument("options", options, OPTIONS);
  const settings = value && settingsFor(value, diagnostics);
  if (!settings || hasErrors(diagnostics)) return failure(diagnostics, []);
  const assembly = runAssembler(settings);
  const { program, problems, failedTests, bytes, segments } = assembly;
  diagnostics.push(...problems.map(({ diagnostic }) => diagnostic), ...failedTests);
  const read = program.resources.filter(({ stored }) => stored);
  const dependencies = [...new Set(read.map(({ path }) => path))];
  if (hasErrors(diagnostics)) return failure(diagnostics, dependencies);
  const listing = value.listing
    ? toByteString(writeListing(assembly, DEFAULT_LISTING, writeSymbolTable(assembly, true)))
    : "";
  return {
    ok: true,
    bytes,
    segments,
    symbols: globalSymbols(program),
    dependencies,
    diagnostics,
    listing: decodeUtf8(listing),
    map: value.map ? decodeUtf8(writeMap(assembly)) : "",
  };
}

/**
 * A cache for the `cache` option of `assemble`, with which many assemblies scan a shared include
 * only once. A file whose bytes have changed is scanned anew.
 *
 * ```ts
 * import { assemble, includeCache, memoryFiles } from "@lwts/lwts";
 *
 * const shared = { files: memoryFiles({ "io.inc": "PIA0 equ $FF00" }), cache: includeCache() };
 * for (const source of [" use io.inc\n lda PIA0", " use io.inc\n sta PIA0+2"]) {
 *   if (!assemble({ ...shared, source }).ok) throw new Error("not assembled");
 * }
 * ```
 */
export function includeCache(): IncludeCache {
  return new SourceCache();
}
