import type { Layout } from "../layout/layout.ts";
import type { InputStack } from "../read/input_stack.ts";
import type { Macro } from "../read/macro.ts";
import { BACKSLASH, CLOSE_PAREN, COMMA, OPEN_PAREN } from "../source/characters.ts";
import type { Cursor } from "../source/cursor.ts";
import { ASM09 } from "../source/pragmas.ts";
import type { Names } from "./names.ts";
import type { Syntax } from "./syntax.ts";

interface Abilities extends Syntax {
  readonly input: Pick<InputStack, "expand" | "countCharacters">;
  readonly layout: Pick<Layout, "here">;
  readonly names: Pick<Names, "labelAs" | "mention" | "scope" | "startScope">;
}

/** Reads one argument. A backslash protects the next character, and under `asm09` brackets do. */
function readArgument(cursor: Cursor, brackets: boolean): string {
  let argument = "";
  let start = cursor.at;
  for (let depth = 0; !cursor.atWordEnd(); cursor.at++) {
    const code = cursor.peek();
    if (code === COMMA && depth === 0) break;
    if (code === BACKSLASH && cursor.at + 1 < cursor.text.length) {
      argument += cursor.text.slice(start, cursor.at);
      start = ++cursor.at;
    } else if (brackets && code === OPEN_PAREN) {
      depth++;
    } else if (code === CLOSE_PAREN && depth > 0) {
      depth--;
    }
  }
  argument += cursor.text.slice(start, cursor.at);
  return brackets && /^\(.*\)$/s.test(argument) ? argument.slice(1, -1) : argument;
}

/** Reads the arguments of a call, and starts on the macro's lines in a local scope of their own. */
export function callMacro(context: Abilities, macro: Macro): void {
  const { cursor, line, names, input } = context;
  const values = [macro.name];
  const starts = context.settings.analyze ? [line.fields.mnemonicStart] : undefined;
  while (!cursor.atWordEnd()) {
    starts?.push(cursor.at);
    values.push(readArgument(cursor, context.has(ASM09)));
    cursor.take(COMMA);
  }
  context.endOperand();
  line.setRole("call");
  const { start, end } = line.mnemonicSpan;
  const name = cursor.text.slice(start, end);
  names.mention("macro", name, start);
  // The label belongs to the caller's scope.
  context.names.labelAs(context.layout.here);

  const text = macro.expand(values, (characters) => input.countCharacters(characters));
  const frame = input.expand("macro", name, text);
  frame.sources = macro.sources;
  if (starts) frame.passed = { values, starts };
  if (macro.folded) frame.folds++;
  frame.outerScope = names.scope;
  names.startScope();
}
