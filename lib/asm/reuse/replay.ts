import type { Origin, Question, Stretch } from "../model/stretch.ts";
import type { Context } from "../parse/context.ts";
import { GLOBAL } from "../value/value.ts";
import { relocate } from "./relocate.ts";

function hasSameAnswer({ kind, name, answer }: Question, context: Context): boolean {
  if (kind === "macro") return context.macros.find(name) === undefined;
  if (kind === "struct") return context.structs.find(name) === undefined;
  const { symbols } = context.names.found;
  return (kind === "import" ? symbols.findImport(name) : symbols.findValue(name, GLOBAL)) ===
    answer;
}

/** Whether reading the stretch now would do just what it did, with no message. */
export function applies(stretch: Stretch, context: Context): boolean {
  return stretch.questions.every((question) => hasSameAnswer(question, context)) &&
    context.names.admits(stretch) && context.input.hasRoomFor(stretch.characters);
}

/** Does what the stretch did, and moves on past its lines. */
export function replay(stretch: Stretch, origin: Origin, context: Context): void {
  const { line, input, conditions, macros, structs, names, layout, lines } = context;
  const added = relocate(stretch.additions, origin);
  line.sequence += stretch.lineCount;
  origin.frame.next += stretch.lineCount;
  names.adopt(added, stretch);
  layout.adopt(added.statements, stretch.addresses);
  for (const macro of added.macros) macros.adopt(macro);
  for (const struct of added.structs) structs.adopt(struct);
  for (const record of added.lines) lines.push(record);
  for (let closed = 0; closed < stretch.closedConditions; closed++) conditions.end();
  for (const site of added.conditions) conditions.begin(site);
  input.countCharacters(stretch.characters);
}
