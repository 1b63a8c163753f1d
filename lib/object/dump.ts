// The text of lwobjdump. It follows the bytes rather than the model, because it is the tool for
// looking at a file that the linker refuses: it marks unknown codes, and shows all up to a cut.
import { hex } from "../files/text.ts";
import { hexBytes } from "../formats/text_records.ts";
import { openObject } from "./decoder.ts";
import { SECTION_FLAG, signed, TERM } from "./encoding.ts";
import { catchDamage, type Damage, type FieldReader } from "./fields.ts";
import { escapeWord } from "./names.ts";

/** By number, from 1. LWTOOLS shows the later operators as `?`. */
// deno-fmt-ignore
const OPERATOR_NAMES = [
  "PLUS", "MINUS", "TIMES", "DIVIDE", "MOD", "INTDIV", "BWAND", "BWOR", "BWXOR", "AND", "OR",
  "NEG", "COM",
];
const BYTES_PER_ROW = 16;

type Print = (text: string) => void;

function dumpSymbols(file: FieldReader, print: Print): void {
  const what = "a symbol table";
  for (let name; (name = file.name(what));) {
    print(`        ${escapeWord(name)}=${hex(file.word(what), 4)}\n`);
  }
}

function termText(type: number, file: FieldReader, what: string): string {
  switch (type) {
    case TERM.integer:
      return `I16=${signed(file.word(what))}`;
    case TERM.external:
      return `ES=${escapeWord(file.name(what))}`;
    case TERM.local:
      return `IS=${escapeWord(file.name(what))}`;
    case TERM.operator:
      return `OP=${OPERATOR_NAMES[file.byte(what) - 1] ?? "?"}`;
    case TERM.base:
      return "SB";
    case TERM.flags:
      return `FLAGS=${hex(file.byte(what), 2)}`;
    default:
      return "ERR";
  }
}

function dumpRelocations(file: FieldReader, print: Print): void {
  const what = "a relocation";
  for (let type; (type = file.byte(what)) !== TERM.end;) {
    print("        (");
    for (; type !== TERM.end; type = file.byte(what)) print(` ${termText(type, file, what)}`);
    print(` ) @ ${hex(file.word(what), 4)}\n`);
  }
}

function dumpSection(file: FieldReader, print: Print): void {
  let bss = false;
  for (let flag; (flag = file.byte("a section's flags"));) {
    bss ||= flag === SECTION_FLAG.bss;
    if (flag === SECTION_FLAG.bss) print("    FLAG: BSS\n");
    else if (flag === SECTION_FLAG.constant) print("    FLAG: CONSTANT\n");
    else print(`    FLAG: ${hex(flag, 2)} (unknown)\n`);
  }
  print("    Local symbols:\n");
  dumpSymbols(file, print);
  print("    Exported symbols\n");
  dumpSymbols(file, print);
  print("    Incomplete references\n");
  dumpRelocations(file, print);
  const what = "a section's code";
  const size = file.word(what);
  print(`    CODE ${hex(size, 4)} bytes\n`);
  for (let start = 0; !bss && start < size; start += BYTES_PER_ROW) {
    const row = file.bytes(Math.min(BYTES_PER_ROW, size - start), what);
    print(`    ${hex(start, 4)} ${hexBytes(row)}\n`);
  }
}

/** An object as a byte string of text, and the damage that ended it early, if any did. */
export function dumpObject(bytes: Uint8Array): { text: string; damage?: Damage } {
  let text = "";
  const print: Print = (more) => text += more;
  const damage = catchDamage(() => {
    const file = openObject(bytes);
    for (let name; (name = file.name("the list of sections"));) {
      print(`SECTION ${name}\n`);
      dumpSection(file, print);
    }
  });
  return { text, damage };
}
