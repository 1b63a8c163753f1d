import type { Line } from "../model/line.ts";
import type { LineRecord } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { BLANK, COMMENT, type Fields, scanFields } from "../source/fields.ts";
import type { Frame } from "../source/frame.ts";
import { allowsLineNumbers, type Pragmas } from "../source/pragmas.ts";
import type { Conditions } from "./conditions.ts";
import type { InputStack } from "./input_stack.ts";
import type { Macros } from "./macros.ts";

/** What decides which line is read next, and what becomes of it. */
export interface Reading {
  readonly line: Line;
  readonly input: InputStack;
  readonly conditions: Pick<Conditions, "skipping">;
  readonly macros: Pick<Macros, "open" | "collect">;
}

/** Acts on the current line. */
export interface LineHandler {
  /** Comes first for every line, if lines are kept. */
  record(role: LineRecord["role"]): void;
  blank(): void;
  /** Whether a line in a macro's definition ends it, and so is to be assembled. */
  endsMacro(): boolean;
  skip(): void;
  assemble(): void;
  /** The frame has been read to its end. */
  leave(frame: Frame): void;
}

/** Can do the work of lines in an included file without reading them. */
export interface Shortcut {
  /** Is asked before each line, and at the end. Returns whether it has moved the frame on. */
  take(frame: Frame): boolean;
}

export function fieldsOf(frame: Frame, index: number, pragmas: Pragmas): Readonly<Fields> {
  const numbered = allowsLineNumbers(pragmas);
  const known = numbered ? frame.fields : undefined;
  let fields = known?.[index];
  if (fields !== undefined) return fields;
  fields = frame.lines.scan?.(index, numbered) ?? scanFields(frame.text(index), numbered);
  // A macro's fields are shared by its calls, and hold only what its arguments cannot change.
  if (known !== undefined && frame.kind !== "macro") known[index] = fields;
  return fields;
}

function readLine(frame: Frame, reading: Reading, handler: LineHandler, keep: boolean): void {
  const { line, conditions, macros } = reading;
  const index = frame.next++;
  let fields = fieldsOf(frame, index, line.pragmas);
  // To LWTOOLS a line number alone is a label, which is an error only if the line is assembled.
  if (fields === BLANK && (macros.open || conditions.skipping) && /^\d+$/.test(frame.text(index))) {
    fields = scanFields(frame.text(index), false);
  }
  line.moveTo(frame, index, fields);
  if (index < frame.dormantUntil) return keep ? handler.record("skipped") : undefined;
  if (keep) handler.record(macros.open ? "definition" : conditions.skipping ? "skipped" : "plain");
  if (fields === BLANK) return handler.blank();
  // A macro does not keep these, so they count for nothing in the line numbers of its calls.
  if (fields === COMMENT) return;
  if (macros.open !== undefined && !handler.endsMacro()) return macros.collect(line.site());
  if (conditions.skipping) return handler.skip();
  handler.assemble();
}

/** Reads the main files line by line, and the includes and macros that the handler opens. */
export function readSource(
  settings: Settings,
  reading: Reading,
  handler: LineHandler,
  shortcut?: Shortcut,
): void {
  const { input } = reading;
  const keep = settings.keepLines === true;
  for (const main of settings.inputs) {
    if (input.ended) break;
    input.open(main);
    for (let frame; (frame = input.frame) && !input.ended;) {
      if (frame.kind === "include" && shortcut?.take(frame)) continue;
      if (frame.next < frame.lines.length) {
        readLine(frame, reading, handler, keep);
      } else {
        input.close(frame);
        handler.leave(frame);
      }
    }
  }
}
