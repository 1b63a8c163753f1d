import { folderOf, isAbsolute } from "../../files/paths.ts";
import type { LineRecord, Program } from "../model/program.ts";
import { findOperation, OPERATIONS } from "../parse/operations.ts";
import { NUMERIC_LABEL } from "../source/labels.ts";
import { CPU_6809, pragmaNames, type Pragmas } from "../source/pragmas.ts";
import { offsetOf } from "../value/section.ts";
import { GLOBAL } from "../value/value.ts";
import type { Completion, Completions } from "./answers.ts";
import { directiveName, factsOf } from "./lines/directives.ts";
import { registersFor } from "./lines/registers.ts";
import { type WrittenLine, writtenLine } from "./lines/written.ts";
import type { Cursor } from "./names/cursor.ts";
import { kindOf } from "./names/definitions.ts";

/** The names that can stand at the cursor, and the part of one that is typed already. */
interface Offer {
  typed: string;
  items: Completion[];
}

/** Mnemonics and registers are offered in the letter case that the line is being written in. */
function inCaseOf(typed: string, name: string): string {
  return /[A-Z]/.test(typed) && typed === typed.toUpperCase() ? name.toUpperCase() : name;
}

function mnemonics(program: Program, pragmas: Pragmas, typed: string): Completion[] {
  const items: Completion[] = [];
  for (const mnemonic of OPERATIONS.keys()) {
    const operation = findOperation(mnemonic, pragmas);
    const name = inCaseOf(typed, mnemonic);
    if (operation?.instruction) {
      items.push({ name, kind: "instruction", cpu: operation.instruction.cpu });
    } else if (operation) {
      const about = factsOf(directiveName(mnemonic, pragmas))?.summary;
      items.push({ name, kind: "directive", about });
    }
  }
  for (const { name } of program.macros.values()) items.push({ name, kind: "macro" });
  for (const name of program.structs.keys()) items.push({ name, kind: "struct" });
  return items;
}

/** A line of a macro has the scope of a call, where its local labels are defined. */
function scopeOf({ lines }: Program, record: LineRecord | undefined): number | undefined {
  if (record?.role !== "definition") return record?.scope;
  return lines.find(({ frame, index }) =>
    frame.sources?.[index].frame === record.frame && frame.sources[index].index === record.index
  )?.scope;
}

function symbols({ analysis, file, position }: Cursor): Completion[] {
  const { program } = analysis;
  const records = analysis.recordsOf(file);
  // The last line of a text has no record while it is empty.
  const scope = scopeOf(program, records[position.line] ?? records.at(-1));
  const items = new Map<string, Completion>();
  for (const name of program.symbols.importNames()) items.set(name, { name, kind: "import" });
  for (const symbol of program.symbols.all) {
    const { name, value, section, frame, index } = symbol;
    const offer = (name: string): void =>
      void items.set(name, {
        name,
        kind: kindOf(symbol),
        value: offsetOf(program, value, section),
      });
    if (NUMERIC_LABEL.test(name)) {
      if (frame !== records[position.line]?.frame) continue;
      if (index <= position.line) offer(`${name}b`);
      else if (!items.has(`${name}f`)) offer(`${name}f`);
    } else if (symbol.scope === GLOBAL || symbol.scope === scope) {
      // A label may have letters beyond ASCII, but nothing can refer to it then.
      if (!/[^ -~]/.test(name)) offer(name);
    }
  }
  return [...items.values()];
}

/** What lies in the folder that is typed so far, at each place where an include is looked for. */
function paths({ analysis, file }: Cursor, operand: string): Offer {
  const { files, settings } = analysis;
  const [, quote, folder, typed] = /^(["']?)(.*[\\/]|)(.*)$/.exec(operand)!;
  const own = analysis.recordsOf(file).find(Boolean)?.frame.path ?? file;
  const places = isAbsolute(folder)
    ? [folder]
    : [folderOf(own), ...settings.includeFolders].map((base) => `${base}/${folder}`);
  const items = new Map<string, Completion>();
  for (const place of places.map((each) => each.replaceAll("\\", "/"))) {
    for (const name of files.list(place)) {
      // A space would end a name that has no quotes.
      if (/^\./.test(name) || !quote && /\s/.test(name)) continue;
      if (files.isFolder(place + name)) items.set(`${name}/`, { name: `${name}/`, kind: "folder" });
      else if (files.idOf(place + name) !== file) items.set(name, { name, kind: "file" });
    }
  }
  return { typed, items: [...items.values()] };
}

function inOperand(cursor: Cursor, line: WrittenLine, operand: string): Offer | undefined {
  const { form, instruction, pragmas, text, mnemonicStart, operandStart } = line;
  if (form === "file" && /^("[^"]*|'[^']*|[^"',]*)$/.test(operand)) return paths(cursor, operand);
  const [typed] = /[\w.$@?{}]*$/.exec(operand.slice(-200))!;
  if (form === "pragmas") {
    return { typed, items: pragmaNames().map((name) => ({ name, kind: "pragma" })) };
  }
  const takesValues = form === "file"
    ? operand.includes(",")
    : form === "spaced"
    ? !operand.includes(",")
    : form === "values" || form === "arguments";
  if (!takesValues || typed.startsWith("$")) return undefined;
  const before = operand.slice(0, operand.length - typed.length);
  const after = cursor.text.slice(cursor.position.character).replace(/^\w*/, "");
  const cpu = pragmas & CPU_6809 ? "6809" : "6309";
  const written = typed || text.slice(mnemonicStart, operandStart);
  const registers = (instruction ? registersFor(instruction, cpu, before, after) : [])
    .map((name): Completion => ({ name: inCaseOf(written, name), kind: "register" }));
  // An offset may be either, and elsewhere a register's place takes nothing else.
  const takesSymbol = registers.length === 0 ||
    /^(general|indexed|masked)$/.test(instruction!.syntax) && after.startsWith(",");
  return { typed, items: [...registers, ...takesSymbol ? symbols(cursor) : []] };
}

function offer(cursor: Cursor): Offer | undefined {
  const { analysis, file, position: { line: index, character } } = cursor;
  const before = cursor.text.slice(0, character);
  // With a letter at the cursor, the line shows which field that letter would fall in.
  const line = writtenLine(analysis, file, index, `${before}x`);
  const { mnemonic, mnemonicStart, operandStart, operandEnd } = line;
  if (mnemonic === "" || operandEnd <= character) return undefined;
  if (operandStart <= character) return inOperand(cursor, line, before.slice(operandStart));
  const typed = before.slice(mnemonicStart);
  return { typed, items: mnemonics(analysis.program, line.pragmas, typed) };
}

export function completionsAt(cursor: Cursor): Completions {
  const { typed = "", items = [] } = offer(cursor) ?? {};
  const end = cursor.position;
  return { replaces: { start: { ...end, character: end.character - typed.length }, end }, items };
}
