// DragonDOS loads BASIC only in its tokenised form, so text has to be tokenised for it.
import { ByteBuffer } from "../files/byte_buffer.ts";
import { splitLines, toByteString } from "../files/text.ts";

/** Where a program starts after a reset with DragonDOS. LOAD links the lines again anyway. */
export const BASIC_START = 0x2401;

/** Each list is in the order of its tokens, from $80, and ends with the words of DragonDOS. */
const STATEMENTS = `FOR GO REM ' ELSE IF DATA PRINT ON INPUT END NEXT DIM READ LET RUN RESTORE
  RETURN STOP POKE CONT LIST CLEAR NEW DEF CLOAD CSAVE OPEN CLOSE LLIST SET RESET CLS MOTOR SOUND
  AUDIO EXEC SKIPF DEL EDIT TRON TROFF LINE PCLS PSET PRESET SCREEN PCLEAR COLOR CIRCLE PAINT GET
  PUT DRAW PCOPY PMODE PLAY DLOAD RENUM TAB( TO SUB FN THEN NOT STEP OFF + - * / ^ AND OR > = <
  USING AUTO BACKUP BEEP BOOT CHAIN COPY CREATE DIR DRIVE DSKINIT FREAD FWRITE ERROR KILL LOAD
  MERGE PROTECT WAIT RENAME SAVE SREAD SWRITE VERIFY FROM FLREAD SWAP`.split(/\s+/);
const FUNCTIONS = `SGN INT ABS POS RND SQR LOG EXP SIN COS TAN ATN PEEK LEN STR$ VAL ASC CHR$ EOF
  JOYSTK FIX HEX$ LEFT$ RIGHT$ MID$ POINT INKEY$ MEM VARPTR INSTR TIMER PPOINT STRING$ USR
  LOF FREE ERL ERR HIMEM LOC FRE$`.split(/\s+/);

/** What follows these words is kept as it was typed. */
const VERBATIM = new Map([["REM", /^.*/], ["'", /^.*/], ["DATA", /^(?:"[^"]*"?|[^:])*/]]);
/** A keyword is not looked for inside a name, so `ATO` is a variable. */
const NO_KEYWORD = /^(?:"[^"]*"?|[A-Z][A-Z0-9]*|.)/;

/** The keyword that `text` starts with, and its bytes. The first in the lists wins. */
function keywordAt(text: string): [word: string, token: string] | undefined {
  if (text[0] === "?") return ["?", keywordAt("PRINT")![1]];
  for (const [words, prefix] of [[STATEMENTS, ""], [FUNCTIONS, "\xff"]] as const) {
    const index = words.findIndex((word) => text.startsWith(word));
    if (index < 0) continue;
    const word = words[index];
    const endsStatement = word === "ELSE" || word === "'";
    return [word, (endsStatement ? ":" : prefix) + String.fromCharCode(0x80 + index)];
  }
}

function tokeniseLine(text: string): string {
  let tokens = "";
  while (text !== "") {
    const [word, token] = keywordAt(text) ?? ["", ""];
    const rest = text.slice(word.length);
    const kept = (word === "" ? NO_KEYWORD : VERBATIM.get(word))?.exec(rest)?.[0] ?? "";
    tokens += token + kept;
    text = rest.slice(kept.length);
  }
  return tokens;
}

/** The program that a Dragon has in memory after `text` is typed: sorted, and later lines win. */
export function tokeniseForDragon(text: Uint8Array): Uint8Array {
  const lines = new Map<number, string>();
  for (const line of splitLines(toByteString(text))) {
    const [, number, statements] = /^ *(\d+) *(.*)/.exec(line) ?? [];
    if (statements) lines.set(Number(number), tokeniseLine(statements));
    else lines.delete(Number(number));
  }
  const program = new ByteBuffer();
  for (const [number, tokens] of [...lines].sort(([a], [b]) => a - b)) {
    program.word(BASIC_START + program.length + tokens.length + 5);
    program.word(number);
    program.text(`${tokens}\0`);
  }
  program.word(0);
  return program.finish();
}
