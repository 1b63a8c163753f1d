import { GLOBAL } from "../../../lib/asm/value/value.ts";
import { offsetOf } from "../../../lib/asm/value/section.ts";
import { findOperation, OPERATIONS } from "../../../lib/asm/parse/operations.ts";
import { NEW_SOURCE, pragmaNames, type Pragmas } from "../../../lib/asm/source/pragmas.ts";
import type { LineRecord, Program } from "../../../lib/asm/model/program.ts";
import { BLANK, COMMENT, scanFields } from "../../../lib/asm/source/fields.ts";
import { type DefinitionKind, kindOf } from "../names/definitions.ts";
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  Range,
} from "../protocol.ts";
import type { Cursor } from "./cursor.ts";
import { hexValue } from "./line_facts.ts";

const TAKES_PRAGMAS = /^(\*{0,2}pragma(push|pop)?|opt|ifpragma|ifopt)$/;
const TAKES_TEXT =
  /^(fc[cnsz]|\.(ascii|asci[sz]|str[sz]?)|incl(ude(bin|str)?)?|use|lib|nam|ttl|error|warning|msg)$/;

const ITEM_KINDS: Readonly<Record<DefinitionKind, CompletionItemKind>> = {
  label: CompletionItemKind.Function,
  local: CompletionItemKind.Function,
  constant: CompletionItemKind.Constant,
  variable: CompletionItemKind.Variable,
  macro: CompletionItemKind.Method,
  struct: CompletionItemKind.Struct,
  field: CompletionItemKind.Field,
};

function mnemonics(program: Program, pragmas: Pragmas, typed: string): CompletionItem[] {
  const isUpperCase = /[A-Z]/.test(typed) && typed === typed.toUpperCase();
  const items: CompletionItem[] = [];
  for (const name of OPERATIONS.keys()) {
    const operation = findOperation(name, pragmas);
    if (!operation) continue;
    const { instruction } = operation;
    items.push({
      label: isUpperCase ? name.toUpperCase() : name,
      kind: instruction ? CompletionItemKind.Operator : CompletionItemKind.Keyword,
      detail: !instruction ? "directive" : `${instruction.cpu ?? ""} instruction`.trim(),
    });
  }
  for (const { name } of program.macros.values()) {
    items.push({ label: name, kind: ITEM_KINDS.macro, detail: "macro" });
  }
  for (const name of program.structs.keys()) {
    items.push({ label: name, kind: ITEM_KINDS.struct, detail: "structure" });
  }
  return items;
}

/** A line of a macro has the scope of a call, where its local labels are defined. */
function scopeOf({ lines }: Program, record: LineRecord | undefined): number | undefined {
  if (record?.role !== "definition") return record?.scope;
  return lines.find(({ frame, index }) =>
    frame.sources?.[index].frame === record.frame && frame.sources[index].index === record.index
  )?.scope;
}

function symbols(program: Program, scope: number | undefined): CompletionItem[] {
  const items = new Map<string, CompletionItem>();
  for (const label of program.symbols.importNames()) {
    items.set(label, { label, kind: CompletionItemKind.Reference, detail: "imported" });
  }
  for (const symbol of program.symbols.all) {
    const { name: label, value, section } = symbol;
    // A label may have letters beyond ASCII, but nothing can refer to it then.
    if (symbol.scope !== GLOBAL && symbol.scope !== scope || /[^ -~]/.test(label)) continue;
    const number = offsetOf(program, value, section);
    const detail = number === undefined ? undefined : hexValue(number);
    items.set(label, { label, kind: ITEM_KINDS[kindOf(symbol)], detail });
  }
  return [...items.values()];
}

/** The names that can stand at the cursor, and the part of one that is typed already. */
function offer(cursor: Cursor): { typed: string; items: CompletionItem[] } | undefined {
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
    const kind = CompletionItemKind.EnumMember;
    return { typed, items: pragmaNames().map((label) => ({ label, kind, detail: "pragma" })) };
  }
  return typed.startsWith("$")
    ? undefined
    : { typed, items: symbols(program, scopeOf(program, record)) };
}

export function completions(cursor: Cursor): CompletionList {
  const { typed = "", items = [] } = offer(cursor) ?? {};
  const { line, character } = cursor.position;
  // Editors end a word at . $ @ and ?, so each item says what it replaces.
  const range = Range.create(line, character - typed.length, line, character);
  return {
    isIncomplete: false,
    items: items.map((item) => ({ ...item, textEdit: { range, newText: item.label } })),
  };
}
