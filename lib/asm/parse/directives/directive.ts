import type { Body } from "../../model/statement.ts";
import type { Syntax } from "../syntax.ts";

/** A pseudo-operation. `Abilities` is all that it may ask and change. */
export interface Directive<Abilities extends Syntax> {
  /** Its names, with spaces between. */
  names: string;
  /** Parses the operand from the cursor on, and acts. Returns what it adds to the output, if any. */
  run: (context: Abilities) => Body | void;
  /** What it does while lines are skipped. Default: nothing. */
  skip?: (context: Abilities) => void;
  /** Whether it may stand between STRUCT and ENDSTRUCT. */
  inStruct?: boolean;
  /** Whether it ends a macro's definition, and so is not part of it. */
  endsMacro?: boolean;
  /** The pragma without which it does not exist. */
  pragma?: number;
}

/** Makes the rest of the line a comment. */
export function ignoreOperand({ cursor }: Syntax): void {
  cursor.at = cursor.text.length;
}
