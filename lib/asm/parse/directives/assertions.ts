import { LineError } from "../../model/problems.ts";
import type { Assertion } from "../../model/program.ts";
import { COMMA, DOUBLE_QUOTE } from "../../source/characters.ts";
import type { Syntax } from "../syntax.ts";
import type { Directive } from "./directive.ts";

interface Abilities extends Syntax {
  readonly assertions: Pick<Assertion[], "push">;
}

function readMessage({ cursor }: Syntax): string | undefined {
  if (!cursor.take(COMMA)) return undefined;
  cursor.skipSpaces();
  const start = cursor.at;
  const end = cursor.peek() === DOUBLE_QUOTE ? cursor.text.indexOf('"', start + 1) : -1;
  if (end < 0) {
    const help = "a message in double quotes should follow the comma";
    throw new LineError("bad-operand", { start, end: cursor.text.length, help });
  }
  cursor.at = end + 1;
  return cursor.text.slice(start + 1, end);
}

export const ASSERTION_DIRECTIVES: readonly Directive<Abilities>[] = [{
  names: "assert",
  extension: true,
  inStruct: true,
  run(context): void {
    const value = context.spaced(() => context.expression("bad-expression"));
    const site = { ...context.line.site() };
    const { comparison } = context;
    context.assertions.push({ site, value, comparison, message: readMessage(context) });
  },
}];
