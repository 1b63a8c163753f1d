import { decodeUtf8 } from "../../../files/text.ts";
import type { LineRecord } from "../../model/program.ts";
import { findOperation } from "../../parse/operations.ts";
import { COMMENT } from "../../source/fields.ts";
import { type Place, writtenAt } from "../../source/frame.ts";
import { fieldsAt } from "../names/definitions.ts";
import type { Analysis } from "../programs/analysis.ts";

/** More than this is the heading of a file, and not about one name. */
const MOST_LINES = 20;

function withoutMarks(comment: string): string {
  return decodeUtf8(comment).replace(/^\s*(\d+\s)?[*;#]+ ?/, "").trimEnd();
}

/** Where the code of a line ends, as far as the assembler has recorded it. */
function codeEnd(analysis: Analysis, place: Place, record: LineRecord | undefined): number {
  const text = place.frame.text(place.index);
  const { mnemonic, mnemonicStart, operandStart } = fieldsAt(place);
  if (/^[*;#]/.test(mnemonic)) return mnemonicStart;
  const isInherent =
    findOperation(mnemonic, record?.pragmas ?? 0)?.instruction?.syntax === "inherent";
  const hasNone = isInherent || /^(macro?|struct)$/.test(mnemonic) || text[operandStart] === ";" ||
    analysis.program.structs.has(text.slice(mnemonicStart, mnemonicStart + mnemonic.length));
  if (hasNone) return operandStart;
  return Math.max(
    record?.operandEnd ?? 0,
    operandStart + /^\S*/.exec(text.slice(operandStart))![0].length,
  );
}

function commentAbove({ frame, index }: Place): string[] {
  const lines: string[] = [];
  for (let at = index - 1; at >= 0 && lines.length < MOST_LINES; at--) {
    const fields = fieldsAt({ frame, index: at });
    if (fields !== COMMENT && (fields.label !== undefined || !/^[*;]$|^;/.test(fields.mnemonic))) {
      break;
    }
    lines.unshift(withoutMarks(frame.text(at)));
  }
  return lines.filter((line) => /[\p{L}\d]/u.test(line));
}

/** The comment lines just above a definition, and the comment on its own line. */
export function commentAt(analysis: Analysis, definition: Place): string[] {
  const place = writtenAt(definition);
  const record = analysis.recordsOf(analysis.fileAt(place))[place.index];
  const rest = place.frame.text(place.index).slice(codeEnd(analysis, place, record));
  const own = withoutMarks(rest).trim().replace(/^noexpand\b\s*;?\s*/i, "");
  return [...commentAbove(place), ...own ? [own] : []];
}
