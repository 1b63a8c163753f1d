import type { Body } from "../../model/statement.ts";
import type { Syntax } from "../syntax.ts";

/** A pseudo-operation. `Abilities` is all that it may ask and change. */
export interface Directive<Abilities extends Syntax> {
  /** Its names, with spaces between. */
  names: string;
  /** Parses the operand from the cursor on, and acts. Returns what it adds to the output, if any. */
  run: (context: Abilities) => Body | void;
  /** What it does while lines are skipped. Default: nothing. True has the line assembled. */
  skip?: (context: Abilities) => boolean | void;
  /** Whether it may stand between STRUCT and ENDSTRUCT. */
  inStruct?: boolean;
  /** Whether it ends a macro's definition, and so is not part of it. */
  endsMacro?: boolean;
  /** The pragma without which it does not exist. */
  pragma?: number;
  /** Whether 4.25 lacks it. A macro or a structure of its name then wins, as it does there. */
  extension?: boolean;
}

/** Makes the rest of the line a comment. */
export function ignoreOperand({ cursor }: Syntax): void {
  cursor.at = cursor.text.length;
}
