import { decodeUtf8 } from "../../../files/text.ts";
import type { Context } from "../context.ts";
import type { Value } from "../../value/value.ts";
import { Abort, describe, LineError, READING } from "../../model/problems.ts";
import { COMMA, DOUBLE_QUOTE, QUOTE } from "../../source/characters.ts";
import type { Body } from "../../model/statement.ts";
import type { Directive } from "./directive.ts";

/** Reads a bare name, up to a space or `stop`, or a quoted one. */
function readFileName({ cursor, line }: Context, stop?: number): string {
  const quote = cursor.peek();
  let name: string;
  if (cursor.take(DOUBLE_QUOTE) || cursor.take(QUOTE)) {
    const end = cursor.text.indexOf(String.fromCharCode(quote), cursor.at);
    name = end < 0 ? cursor.rest() : cursor.text.slice(cursor.at, cursor.at = end);
    cursor.take(quote);
  } else {
    name = cursor.word(stop);
  }
  line.operandEnd = cursor.at;
  if (name === "") throw new LineError("missing-file-name", line.mnemonicSpan);
  return name;
}

function include(context: Context): void {
  const { input, line, settings } = context;
  const name = readFileName(context);
  const lookup = input.find(name);
  if (lookup.kind === "found") {
    line.setRole("include");
    context.names.mention("file", lookup.path, line.operandStart, line.operandEnd);
    return input.include(name, lookup.path, lookup.bytes);
  }
  if (lookup.kind === "missing" && settings.ignoreMissingIncludes) {
    return void context.program.resources.push({
      path: decodeUtf8(name),
      kind: "source",
      stored: false,
    });
  }
  const { origin, ...error } = describe(line, "cannot-include", input.explainFailure(name, lookup));
  // LWTOOLS names no line at the start of its message for a missing file. Ours follows below it.
  context.problems.add(READING, line, lookup.kind === "missing" ? error : { ...error, origin });
  // Without the file, most of what follows would be an error too.
  if (!settings.analyze) throw new Abort();
}

function includeBinary(context: Context): Body {
  const { input, cursor, line, program: { resources } } = context;
  const name = readFileName(context, COMMA);
  const lookup = input.find(name);
  if (lookup.kind !== "found") {
    resources.push({ path: input.besideSource(name), kind: "binary", stored: false });
    throw new LineError("cannot-read", input.explainFailure(name, lookup));
  }
  resources.push({ path: lookup.path, kind: "binary", stored: true });
  context.names.mention("file", lookup.path, line.operandStart, line.operandEnd);
  const next = (): Value | undefined =>
    cursor.takeToken(COMMA) && !cursor.atWordEnd() ? context.expression("bad-operand") : undefined;
  return { kind: "binary", file: lookup.bytes, start: next() ?? 0, length: next() };
}

export const INCLUDE_DIRECTIVES: readonly Directive[] = [
  { names: "include incl use lib", run: include },
  { names: "includebin", run: includeBinary },
];
