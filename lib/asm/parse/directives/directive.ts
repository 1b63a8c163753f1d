import type { Context } from "../context.ts";
import type { Body } from "../../model/statement.ts";

/** A pseudo-operation. */
export interface Directive {
  /** Its names, with spaces between. */
  names: string;
  /** Parses the operand from the cursor on, and acts. Returns what it adds to the output, if any. */
  run(context: Context): Body | void;
  /** What it does while lines are skipped. Default: nothing. */
  skip?(context: Context): void;
  /** Whether it may stand between STRUCT and ENDSTRUCT. */
  inStruct?: boolean;
  /** Whether it ends a macro's definition, and so is not part of it. */
  endsMacro?: boolean;
  /** The pragma without which it does not exist. */
  pragma?: number;
}

/** Makes the rest of the line a comment. */
export function ignoreOperand({ cursor }: Context): void {
  cursor.at = cursor.text.length;
}
