import { type Diagnostic, hasErrors, plainError } from "../diagnostics/diagnostic.ts";
import { enabledWarnings } from "../diagnostics/warnings.ts";
import { decodeTextFile, encodeUtf8, toBytes } from "../files/text.ts";
import { escapeName } from "../object/names.ts";
import type { LinkFormat, LinkOptions, LinkResult } from "./api.ts";
import { builtInScript } from "./builtin_scripts.ts";
import { InputReader, type Inputs, loadInputs } from "./inputs.ts";
import { LARGEST_OUTPUT } from "./limits.ts";
import { writeMap } from "./map.ts";
import { linkWarning } from "./model.ts";
import { LINK_FORMATS, type Program, segmentsOf, totalSize, WRITERS } from "./output.ts";
import { claim, placeSections, scriptSymbols } from "./placement.ts";
import { applyRelocations } from "./relocation.ts";
import { parseScript, type Script } from "./script.ts";
import { selectMembers } from "./selection.ts";
import { Symbols } from "./symbols.ts";
import { namedWarnings } from "./warnings.ts";

type Products = Pick<LinkResult, "bytes" | "segments" | "symbols" | "map">;

function loadScript(reader: InputReader, format: LinkFormat): Script | undefined {
  const { script, scriptPath, sectionBases } = reader.options;
  const parse = (bytes: Uint8Array): Script =>
    parseScript(decodeTextFile(bytes), scriptPath ?? "script", reader.diagnostics);
  if (script !== undefined) return parse(toBytes(script));
  if (scriptPath === undefined) return builtInScript(format, sectionBases);
  const file = reader.file(scriptPath);
  return file && parse(file.bytes);
}

function unusedLibraries({ libraries }: Inputs): Diagnostic[] {
  return libraries.filter(({ units }) => !units.some((unit) => unit.linked)).map(({ label }) =>
    linkWarning("unused-library", `library ${label} does not resolve any symbols`)
  );
}

function resolveEntry(entry: string | number, symbols: Symbols, diagnostics: Diagnostic[]): number {
  if (typeof entry === "number") return entry & 0xffff;
  const address = symbols.external(entry);
  if (address !== undefined) return address;
  diagnostics.push(
    symbols.missingExternal(entry),
    plainError("entry-unresolved", `Cannot resolve exec address '${escapeName(entry)}'`),
  );
  return 0;
}

function build(reader: InputReader): Products | undefined {
  const { options, diagnostics } = reader;
  const { format = "decb", entry } = options;
  if (!LINK_FORMATS.includes(format)) {
    const help = `choose from ${LINK_FORMATS.join(", ")}`;
    return void diagnostics.push(plainError("usage", `Invalid output format: ${format}`, help));
  }
  const script = loadScript(reader, format);
  const inputs = loadInputs(reader);
  if (!script || hasErrors(diagnostics)) return;

  const { units } = inputs;
  const constants = selectMembers(units).map((section) => claim(section));
  for (const warning of unusedLibraries(inputs)) diagnostics.push(warning);
  const sections = [...constants, ...placeSections(units, script)];
  if (script.rules.length === 0) {
    const message = "the link script has no section line, so the program is empty";
    diagnostics.push(linkWarning("script-text", message));
  }
  const size = totalSize(sections);
  if (size > LARGEST_OUTPUT) {
    const message = `The sections add up to ${size} bytes, and the limit is ${LARGEST_OUTPUT}`;
    return void diagnostics.push(plainError("output-too-large", message));
  }

  const fromScript = scriptSymbols(sections, script);
  const symbols = new Symbols(inputs.scope, sections, fromScript);
  const start = typeof entry === "string" ? encodeUtf8(entry) : entry ?? script.entry;
  const entryAddress = resolveEntry(start, symbols, diagnostics);
  applyRelocations(symbols, diagnostics);
  if (hasErrors(diagnostics)) return;

  const segments = segmentsOf(sections);
  const moduleName = encodeUtf8(options.moduleName || "a.out");
  const program: Program = { units, sections, segments, script, entry: entryAddress, moduleName };
  const bytes = WRITERS[format](program, diagnostics);
  for (const warning of namedWarnings(program, format, enabledWarnings(options.warnings))) {
    diagnostics.push(warning);
  }
  if (hasErrors(diagnostics)) return;
  let importable: Map<string, number> | undefined;
  let map: string | undefined;
  return {
    bytes,
    segments,
    get symbols(): Map<string, number> {
      return importable ??= symbols.importable();
    },
    get map(): string {
      return map ??= writeMap(sections, fromScript);
    },
  };
}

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
  return { ...linkLazily(options) };
}

/** As `link`, but `symbols` and `map` are made only if they are read: they are much of the work. */
export function linkLazily(options: LinkOptions): LinkResult {
  const reader = new InputReader(options, []);
  const products = build(reader);
  const { diagnostics, dependencies } = reader;
  const nothing = { bytes: new Uint8Array(), segments: [], symbols: new Map(), map: "" };
  return Object.assign(products ?? nothing, {
    ok: products !== undefined,
    diagnostics,
    dependencies,
  });
}
