import { escapeName } from "../../object/names.ts";
import type { LinkFormat } from "../api.ts";
import { dollarHex } from "../messages.ts";
import type { Section } from "../model.ts";
import { type Program, withBytes } from "../output.ts";

/** A program in one of these is of no use without an entry. A ROM's records need none. */
const STARTED: readonly LinkFormat[] = ["decb", "flex", "uniflex", "lwex", "lwex0", "os9"];
/** The usual names for where a program starts. */
const START_NAMES = ["__start", "_start", "start", "START"];
const PROGRAM_NAME = /^[._]*(?:code|text|init|start|main|entry)$/i;
const CURE = "name the start with --entry, or with entry in a script";

/** A file of pictures or tables needs no entry, and is told from a program by its names. */
function isProgram({ source }: Section): boolean {
  return [source, ...source.locals].some(({ name }) => PROGRAM_NAME.test(name));
}

/** An entry that is not where the program can start. */
export function* missingEntry(program: Program): Iterable<string> {
  const { format, entry, script, symbols } = program;
  const code = withBytes(program.sections);
  const isChosen = script.entryText !== undefined;
  const isAddress = typeof script.entry !== "string";
  if (format === "raw" || format === "raw2" || code.length === 0) return;
  // An entry of 0 is how to say that there is none.
  if (isChosen ? script.entry === 0 : isAddress && !STARTED.includes(format)) return;
  const holder = code.find(({ address, size }) => (entry - address & 0xffff) < size);
  // Start-up code, which goes on to the program's own start.
  if (!isChosen && holder?.source.name === "init") return;

  const subject = `the ${isChosen || !isAddress ? "" : "default "}entry, ${dollarHex(entry)},`;
  // In a script, a name such as `face` reads as an address.
  for (const name of !isAddress ? [] : isChosen ? [script.entryText!] : START_NAMES) {
    const start = symbols.peek(name);
    if (start === undefined) continue;
    if (start === entry) return;
    const cure = `to start there, give --entry=${escapeName(name)}`;
    return yield `${subject} is not ${escapeName(name)}, which is ${dollarHex(start)}; ${cure}`;
  }
  if (isAddress && !isChosen && !code.some(isProgram)) return;
  if (!holder) {
    yield `${subject} is outside the code, which begins at ${dollarHex(code[0].address)}; ${CURE}`;
  } else if (isAddress && !isChosen && holder.unit.inLibrary) {
    yield `${subject} is in ${holder.unit.place}, as libraries come first; ${CURE}`;
  }
}
