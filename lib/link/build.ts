import { hasErrors, plainError } from "../diagnostics/diagnostic.ts";
import { encodeUtf8 } from "../files/text.ts";
import { escapeName } from "../object/names.ts";
import { checkAssertions } from "./checks/assertions.ts";
import { checkBases } from "./checks/bases.ts";
import { Causes } from "./checks/causes.ts";
import { checkProgram } from "./checks/warnings.ts";
import { exportsOf } from "./exports.ts";
import { InputReader, type LinkRequest, loadInputs } from "./inputs.ts";
import { LARGEST_OUTPUT } from "./limits.ts";
import { linkWarning, type Messages } from "./messages.ts";
import { totalSize } from "./model.ts";
import { type Program, segmentsOf, WRITERS } from "./output.ts";
import { claim, placeSections, scriptSymbols } from "./placement.ts";
import { Relocator } from "./relocation.ts";
import { baseRules, builtInScript } from "./script/built_in.ts";
import type { Script, SectionRule } from "./script/model.ts";
import { parseScript } from "./script/parse.ts";
import { selectMembers } from "./selection.ts";
import { Symbols } from "./symbols.ts";

/** What a link without errors makes. */
export interface Linked {
  program: Program;
  bytes: Uint8Array;
}

/** The script that the options choose, with their entry in place of its own. */
function loadScript(reader: InputReader, bases: readonly SectionRule[]): Script | undefined {
  const { format = "decb", scriptPath, entry } = reader.options;
  let text = reader.options.script;
  if (text === undefined && scriptPath !== undefined) {
    text = reader.script(scriptPath)?.bytes;
    if (!text) return undefined;
  }
  const script = text === undefined
    ? builtInScript(format, bases)
    : parseScript(text, scriptPath ?? "script", reader.messages);
  if (entry === undefined) return script;
  return { ...script, entry: typeof entry === "string" ? encodeUtf8(entry) : entry, entryText: "" };
}

function resolveEntry(
  entry: string | number,
  symbols: Symbols,
  relocator: Relocator,
  messages: Messages,
): number {
  if (typeof entry === "number") return entry & 0xffff;
  const address = symbols.external(entry);
  if (address !== undefined) return address;
  relocator.reportMissing("external", entry);
  messages.add(
    plainError("entry-unresolved", `Cannot resolve exec address '${escapeName(entry)}'`),
  );
  return 0;
}

function build(reader: InputReader): Linked | undefined {
  const { options, messages } = reader;
  const bases = baseRules(options.sectionBases);
  const script = loadScript(reader, bases);
  const { units, libraries } = loadInputs(reader);
  if (!script || hasErrors(messages.all)) return;

  const exports = exportsOf(units);
  const constants = selectMembers(units, exports).map((section) => claim(section));
  for (const { label, units } of libraries) {
    if (units.some((unit) => unit.linked)) continue;
    messages.add(linkWarning("unused-library", `library ${label} does not resolve any symbols`));
  }

  const placings = placeSections(units, script);
  const sections = [...constants, ...placings.flatMap((placing) => placing.sections)];
  checkBases(bases, placings, units, messages);
  if (script.rules.length === 0) {
    const message = "the link script has no section line, so the program is empty";
    messages.add(linkWarning("script-text", message));
  }
  const size = totalSize(sections);
  if (size > LARGEST_OUTPUT) {
    const message = `The sections add up to ${size} bytes, and the limit is ${LARGEST_OUTPUT}`;
    return void messages.add(plainError("output-too-large", message));
  }

  const symbols = new Symbols(exports, sections, scriptSymbols(sections, script));
  const causes = new Causes(reader, units, placings, symbols);
  const relocator = new Relocator(symbols, causes, messages);
  const entry = resolveEntry(script.entry ?? 0, symbols, relocator, messages);
  for (const section of sections) relocator.relocate(section);
  if (hasErrors(messages.all)) return;

  const { format = "decb" } = options;
  const moduleName = encodeUtf8(options.moduleName || "a.out");
  const segments = segmentsOf(sections);
  const program = {
    format,
    script,
    units,
    placings,
    sections,
    segments,
    symbols,
    entry,
    moduleName,
  };
  const bytes = WRITERS[format](program, messages);
  checkAssertions(program, causes, messages);
  checkProgram(program, messages);
  return hasErrors(messages.all) ? undefined : { program, bytes };
}

/** Links, and adds what there is to say to `messages`. `dependencies` are the files read. */
export function runLinker(
  options: LinkRequest,
  messages: Messages,
): { output?: Linked; dependencies: string[] } {
  const reader = new InputReader(options, messages);
  const output = build(reader);
  return { output, dependencies: reader.dependencies };
}
