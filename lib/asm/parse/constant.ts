import { LineError } from "../model/problems.ts";
import { Cursor } from "../source/cursor.ts";
import { type Environment, ExpressionParser } from "./expression.ts";

function refuse(): never {
  throw new LineError("not-constant");
}

const NO_NAMES: Environment = {
  symbol: refuse,
  here: refuse,
  dataAddress: refuse,
  branchPoint: refuse,
  numericLabel: () => undefined,
  exceed: refuse,
};

/** The value of a byte string that is one whole expression with no names, spaces allowed. */
export function evaluateConstant(text: string): number | undefined {
  const cursor = new Cursor();
  cursor.text = text;
  cursor.freeSpacing = true;
  try {
    const value = new ExpressionParser(cursor, NO_NAMES).parse("plain");
    return typeof value === "number" && cursor.at === text.length ? value : undefined;
  } catch (thrown) {
    if (thrown instanceof LineError) return undefined;
    throw thrown;
  }
}
