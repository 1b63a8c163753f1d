// The shapes of comments that read like code. Each is matched against all that follows an operand.
import { NAME, NUMBER, REGISTER, TERM } from "./patterns.ts";

type Shape =
  | "continuation"
  | "restOfCondition"
  | "wordOperator"
  | "moreValues"
  | "restOfList"
  | "moreRegisters"
  | "afterString"
  | "memoryOperand"
  | "count"
  | "secondStatement";

function compile(): Record<Shape, RegExp> {
  const shape = (text: TemplateStringsArray, ...parts: string[]): RegExp =>
    new RegExp(`^${String.raw(text, ...parts)}`, "i");
  const end = "\\s*(?:$|;)";
  /** The end, or a comment that is clearly apart. */
  const clear = `(?=${end}|\\s\\s|\\t)`;
  const comparison = "==?|!=|<>|[<>]=?|&&|\\|\\|";
  const more = `(?: ?(?:<<|>>|${comparison}|[-+*/&|,^%!\\\\]) ?${TERM})*`;
  const words = "and|x?or|mod|sh[lr]|eq|ne|[gl][te]";
  return {
    // Alone, `=` and `*` often start a comment, as in `=10` or `*note`.
    continuation:
      shape` {1,2}(?:(?:<<|>>|[-+*/&|,^%]) |<<|>>|[-+/&|,])${TERM}${more}[-+]{0,2}${clear}`,
    restOfCondition: shape`\s+(?:${comparison}|[&|])\s*${TERM}${more}(?![^\s;])`,
    wordOperator: shape` (\.?(${words})\.?) (${TERM})${more}${clear}`,
    moreValues: shape`(?: {1,3}${TERM}(?:, ?${TERM})*)+(?=${end}|\s{4}|\t)`,
    restOfList: shape`\s+${REGISTER}(?:\s*,\s*${REGISTER})*(?![^\s;])`,
    moreRegisters: shape`(?: ${REGISTER}(?:, ?${REGISTER})*)+(?=${end})`,
    afterString: shape` (?:(?:, ?(?:${NUMBER}))+|,? ?"[^"]+")${clear}`,
    memoryOperand: shape`(?:#${TERM}|\[?(?:${TERM})?,-{0,2}[xyus]\+{0,2}\]?)${clear}`,
    count: shape`(?:${NUMBER})(?=${end})`,
    secondStatement: shape`\s*([:!\\])\s*(${NAME})(\s+[^\s;:]+)?(?=\s*$|\s*[;:!\\]|\s\s|\t)`,
  };
}

let shapes: Record<Shape, RegExp> | undefined;

export function matchShape(shape: Shape, comment: string): RegExpExecArray | null {
  return (shapes ??= compile())[shape].exec(comment);
}
