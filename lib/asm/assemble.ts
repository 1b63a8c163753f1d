import { type Diagnostic, hasErrors, plainError } from "../diagnostics/diagnostic.ts";
import { enabledWarnings, WARNING_NAMES, warningsNamed } from "../diagnostics/warnings.ts";
import { decodeUtf8, encodeUtf8, toBytes } from "../files/text.ts";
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

function pragmasFor(
  { format, cpu = "6309", pragmas = [] }: AssembleOptions,
  errors: Diagnostic[],
): Pragmas {
  let all = 0;
  const cpus = ["6809", "6309"].filter((name) => name === String(cpu));
  if (cpus.length === 0) {
    errors.push(plainError("usage", `Invalid processor: ${cpu}`, "choose 6809 or 6309"));
  }
  for (const name of [...cpus, ...format === "os9" ? ["dollarnotlocal"] : [], ...pragmas]) {
    const pragma = findPragma(name);
    if (pragma) all = applyPragma(all, pragma);
    else errors.push(plainError("usage", `Unrecognized pragma string: ${name}`, pragmaHelp(name)));
  }
  return all;
}

/** Adds to `errors` for the mistakes that types cannot rule out, or that JavaScript lets through. */
function settingsFor(options: AssembleOptions, errors: Diagnostic[]): Settings {
  const { source, sourcePath = "main.asm", format = "decb", cache } = options;
  if (!ASSEMBLER_FORMATS.includes(format)) {
    const help = `choose from ${ASSEMBLER_FORMATS.join(", ")}`;
    errors.push(plainError("usage", `Invalid output format: ${format}`, help));
  }
  const pragmas = pragmasFor(options, errors);
  const defines = Object.entries(options.defines ?? {}).map(([name, value]) => {
    if (!isPredefinable(encodeUtf8(name)) || !Number.isInteger(value)) {
      errors.push(plainError("usage", `Cannot define the symbol '${name}' as ${value}`));
    }
    return { name: encodeUtf8(name), value: value | 0, pragmas };
  });
  const inputs: Input[] = (options.inputs ?? []).map((path) => ({ path }));
  if (source !== undefined) inputs.push({ path: sourcePath, bytes: toBytes(source) });
  const warnings = enabledWarnings(options.warnings);
  for (const name of [options.warnings ?? []].flat()) {
    if (warningsNamed(name).length > 0) continue;
    const help = `choose from ${WARNING_NAMES.join(", ")}`;
    errors.push(plainError("usage", `Invalid warning: ${name}`, help));
  }
  let time = options.date;
  if (Number.isNaN(Number(time ?? 0))) errors.push(plainError("usage", "Invalid date"));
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
  const errors: Diagnostic[] = [];
  const settings = settingsFor(options, errors);
  if (errors.length > 0) return failure(errors, []);
  const assembly = runAssembler(settings);
  const { program, problems, failedTests, bytes, segments } = assembly;
  const diagnostics = [...problems.map(({ diagnostic }) => diagnostic), ...failedTests];
  const read = program.resources.filter(({ stored }) => stored);
  const dependencies = [...new Set(read.map(({ path }) => path))];
  if (hasErrors(diagnostics)) return failure(diagnostics, dependencies);
  const listing = options.listing
    ? writeListing(assembly, DEFAULT_LISTING) + writeSymbolTable(assembly, true)
    : "";
  return {
    ok: true,
    bytes,
    segments,
    symbols: globalSymbols(program),
    dependencies,
    diagnostics,
    listing: decodeUtf8(listing),
    map: options.map ? decodeUtf8(writeMap(assembly)) : "",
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
