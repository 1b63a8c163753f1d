import type { LineRecord, Program } from "../model/program.ts";
import { findOperation, OPERATIONS } from "../parse/operations.ts";
import { BLANK, COMMENT, scanFields } from "../source/fields.ts";
import { NEW_SOURCE, pragmaNames, type Pragmas } from "../source/pragmas.ts";
import { offsetOf } from "../value/section.ts";
import { GLOBAL } from "../value/value.ts";
import type { Completion, Completions } from "./answers.ts";
import type { Cursor } from "./names/cursor.ts";
import { kindOf } from "./names/definitions.ts";

const TAKES_PRAGMAS = /^(\*{0,2}pragma(push|pop)?|opt|ifpragma|ifopt)$/;
const TAKES_TEXT =
  /^(fc[cnsz]|\.(ascii|asci[sz]|str[sz]?)|incl(ude(bin|str)?)?|use|lib|nam|ttl|error|warning|msg)$/;

function mnemonics(program: Program, pragmas: Pragmas, typed: string): Completion[] {
  const isUpperCase = /[A-Z]/.test(typed) && typed === typed.toUpperCase();
  const items: Completion[] = [];
  for (const name of OPERATIONS.keys()) {
    const operation = findOperation(name, pragmas);
    if (!operation) continue;
    const { instruction } = operation;
    items.push({
      name: isUpperCase ? name.toUpperCase() : name,
      kind: instruction ? "instruction" : "directive",
      cpu: instruction?.cpu,
    });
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

function symbols(program: Program, scope: number | undefined): Completion[] {
  const items = new Map<string, Completion>();
  for (const name of program.symbols.importNames()) items.set(name, { name, kind: "import" });
  for (const symbol of program.symbols.all) {
    const { name, value, section } = symbol;
    // A label may have letters beyond ASCII, but nothing can refer to it then.
    if (symbol.scope !== GLOBAL && symbol.scope !== scope || /[^ -~]/.test(name)) continue;
    items.set(name, { name, kind: kindOf(symbol), value: offsetOf(program, value, section) });
  }
  return [...items.values()];
}

/** The names that can stand at the cursor, and the part of one that is typed already. */
function offer(cursor: Cursor): { typed: string; items: Completion[] } | undefined {
  const { analysis: { program, settings }, analysis, file, position } = cursor;
  const records = analysis.recordsOf(file);
  // The last line of a text has no record while it is empty.
  const record = records[position.line] ?? records.at(-1);
  const pragmas = record?.pragmas ?? settings.pragmas;
  const before = cursor.text.slice(0, position.character);
  // With a letter at the cursor, the line shows which field that letter would fall in.
  const fields = scanFields(`${before}x`, !(pragmas & NEW_SOURCE));
  const { mnemonic, mnemonicStart, operandStart } = fields;
  if (fields === BLANK || fields === COMMENT || mnemonic === "" || /^[;#]/.test(mnemonic)) return;
  if (operandStart > before.length) {
    const typed = before.slice(mnemonicStart);
    return { typed, items: mnemonics(program, pragmas, typed) };
  }
  const operand = before.slice(operandStart);
  const operation = findOperation(mnemonic, pragmas);
  const inComment = (pragmas & NEW_SOURCE ? /;/ : /[\s;]/).test(operand) ||
    operation?.instruction?.syntax === "inherent" || (!operation && mnemonic.startsWith("*"));
  if (inComment || TAKES_TEXT.test(mnemonic)) return;
  const [typed] = /[\w.$@?{}]*$/.exec(operand.slice(-200))!;
  if (TAKES_PRAGMAS.test(mnemonic)) {
    return { typed, items: pragmaNames().map((name) => ({ name, kind: "pragma" })) };
  }
  return typed.startsWith("$")
    ? undefined
    : { typed, items: symbols(program, scopeOf(program, record)) };
}

export function completionsAt(cursor: Cursor): Completions {
  const { typed = "", items = [] } = offer(cursor) ?? {};
  const end = cursor.position;
  return { replaces: { start: { ...end, character: end.character - typed.length }, end }, items };
}
