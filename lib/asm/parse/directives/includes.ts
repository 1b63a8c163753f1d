import { decodeUtf8 } from "../../../files/text.ts";
import { asText } from "../../../files/text_files.ts";
import { Abort, describe, LineError, type Problems, READING } from "../../model/problems.ts";
import type { Body } from "../../model/statement.ts";
import type { InputStack } from "../../read/input_stack.ts";
import type { SourceFiles } from "../../read/source_files.ts";
import { COMMA, DOUBLE_QUOTE, QUOTE } from "../../source/characters.ts";
import type { Names } from "../names.ts";
import type { Syntax } from "../syntax.ts";
import type { Directive } from "./directive.ts";

interface Abilities extends Syntax {
  readonly files: Pick<
    SourceFiles,
    "find" | "findPart" | "explainFailure" | "besideSource" | "note"
  >;
  readonly input: Pick<InputStack, "include">;
  readonly names: Pick<Names, "mention">;
  readonly problems: Pick<Problems, "add">;
}

/** Reads a bare name, up to a space or `stop`, or a quoted one. */
function readFileName(context: Abilities, stop?: number): string {
  const { cursor, line } = context;
  const quote = cursor.peek();
  let name: string;
  if (cursor.take(DOUBLE_QUOTE) || cursor.take(QUOTE)) {
    const end = cursor.text.indexOf(String.fromCharCode(quote), cursor.at);
    name = end < 0 ? cursor.rest() : cursor.text.slice(cursor.at, cursor.at = end);
    cursor.take(quote);
  } else {
    name = cursor.word(stop);
  }
  context.endOperand();
  if (name === "") throw new LineError("missing-file-name", line.mnemonicSpan);
  return name;
}

function include(context: Abilities): void {
  const { files, input, line, settings } = context;
  const name = readFileName(context);
  const lookup = asText(files.find(name), "to insert its bytes, write INCLUDEBIN");
  if (lookup.kind === "found") {
    line.setRole("include");
    context.names.mention("file", lookup.path, line.operandStart, line.operandEnd);
    return input.include(name, lookup.path, lookup.bytes);
  }
  if (lookup.kind === "missing" && settings.ignoreMissingIncludes) {
    return files.note({ path: decodeUtf8(name), kind: "source", stored: false });
  }
  const { origin, ...error } = describe(line, "cannot-include", files.explainFailure(name, lookup));
  // LWTOOLS names no line at the start of its message for a missing file. Ours follows below it.
  context.problems.add(READING, line, lookup.kind === "missing" ? error : { ...error, origin });
  // Without the file, most of what follows would be an error too.
  if (!settings.analyze) throw new Abort();
}

function includeBinary(context: Abilities): Body {
  const { files, cursor, line } = context;
  const name = readFileName(context, COMMA);
  const hasRange = cursor.takeToken(COMMA) && !cursor.atWordEnd();
  const { lookup, file } = hasRange ? files.findPart(name) : { lookup: files.find(name) };
  if (lookup.kind !== "found") {
    files.note({ path: files.besideSource(name), kind: "binary", stored: false });
    throw new LineError("cannot-read", files.explainFailure(name, lookup));
  }
  files.note({ path: lookup.path, kind: "binary", stored: true });
  context.names.mention("file", lookup.path, line.operandStart, line.operandEnd);
  const start = hasRange ? context.expression("bad-operand") : 0;
  const hasLength = cursor.takeToken(COMMA) && !cursor.atWordEnd();
  const length = hasLength ? context.expression("bad-operand") : undefined;
  return { kind: "binary", file: file ?? lookup.bytes, start, length };
}

export const INCLUDE_DIRECTIVES: readonly Directive<Abilities>[] = [
  { names: "include incl use lib", run: include },
  { names: "includebin", run: includeBinary },
];
