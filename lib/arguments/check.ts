// Types do not reach callers in plain JavaScript, so each export checks its arguments at the door.
import { type Diagnostic, plainError } from "../diagnostics/diagnostic.ts";

/** Where a value stands in a call. */
export interface Place {
  /** As the caller would write it, such as `options.inputs[2]`. */
  name: string;
  warnings: Diagnostic[];
}

/** What an argument, or a part of one, should be. */
export interface Shape<Value> {
  /** Completes "must be", as `a string` does. */
  expected: string;
  optional?: boolean;
  /** The value in its usual form, or `undefined` if it is of another kind. Parts go to `part`. */
  accept(value: unknown, place: Place): Value | undefined;
}

/** An argument in its usual form, or none if `diagnostics` has an error. */
export interface Checked<Value> {
  value?: Value;
  diagnostics: Diagnostic[];
}

class WrongArgument extends TypeError {}

const LONGEST_QUOTE = 40;

function describe(value: unknown): string {
  if (typeof value === "string") {
    const isLong = value.length > LONGEST_QUOTE;
    return `the string ${JSON.stringify(isLong ? `${value.slice(0, LONGEST_QUOTE)}...` : value)}`;
  }
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Date && Number.isNaN(value.getTime())) return "an invalid Date";
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (kind === "Promise") return "a Promise; await it first";
  if (kind === "Object" || kind === "Array") return `an ${kind.toLowerCase()}`;
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}

/** Checks a part of the value at `place`. `step` leads to it, as `.format` or `[2]` does. */
export function part<Value>(shape: Shape<Value>, value: unknown, place: Place, step = ""): Value {
  if (shape.optional && (value === undefined || value === null)) return undefined as Value;
  const name = place.name + step;
  const accepted = shape.accept(value, { name, warnings: place.warnings });
  if (accepted !== undefined) return accepted;
  throw new WrongArgument(`${name} must be ${shape.expected}, not ${describe(value)}`);
}

/** For a function whose result has no diagnostics: throws a `TypeError` for a wrong argument. */
export function argument<Value>(name: string, value: unknown, shape: Shape<Value>): Value {
  return part(shape, value, { name, warnings: [] });
}

/** For a function whose result has diagnostics: a wrong argument is a `usage` error among them. */
export function checkArgument<Value>(
  name: string,
  value: unknown,
  shape: Shape<Value>,
): Checked<Value> {
  const warnings: Diagnostic[] = [];
  try {
    return { value: part(shape, value, { name, warnings }), diagnostics: warnings };
  } catch (thrown) {
    if (!(thrown instanceof WrongArgument)) throw thrown;
    return { diagnostics: [plainError("usage", thrown.message), ...warnings] };
  }
}
