import assert from "node:assert/strict";
import { editing, Editor, lines } from "./editor.ts";

/** Renames the first `«name»` of the source. Just the names in `«»` must change. */
async function checkRename(editor: Editor, newName: string, ...source: string[]) {
  const marked = lines(...source);
  const plain = (text: string) => text.replace(/[«»]/g, "");
  editor.type("main.asm", plain(marked));
  const expected = { "main.asm": marked.replace(/«.*?»/g, newName) };
  for (const { index } of marked.matchAll(/«/g)) {
    const piece = `${plain(marked.slice(0, index))}|`;
    assert.deepEqual(await editor.rename(piece, newName), expected, piece);
  }
}

async function checkRefusal(editor: Editor, newName: string, reason: RegExp, ...source: string[]) {
  editor.type("main.asm", lines(...source).replace("|", ""));
  await assert.rejects(editor.rename(lines(...source), newName), reason);
}

Deno.test("rename changes a symbol, and not comments, strings or longer names", async () => {
  await using editor = await editing();
  await checkRename(
    editor,
    "total",
    "* count of things",
    "«count» rmb 1 the count",
    "counter equ «count»+«count»",
    "count.low equ 1",
    " fcc /count/",
    " ifdef «count»",
    " lda count.low",
    " endc",
  );
  await checkRename(editor, "n", "«i» set 1", "«i» set «i»+1", " fcb «i»");
  await checkRename(editor, "x2", "«x» equ 1", " lda «x»,x", " pshs x");
  const { placeholder, range } = await editor.at("prepareRename", "lda |x");
  assert.deepEqual([placeholder, range.start], ["x", { line: 1, character: 5 }]);
  assert.equal(await editor.at("prepareRename", "pshs |x"), null);
});

Deno.test("rename follows local scopes and letter case", async () => {
  await using editor = await editing();
  await checkRename(editor, "next@", "«a@» bra «a@»", "", "a@ bra a@");
  await checkRename(editor, "Go", "«run» nop", "RUN jmp «run»", " jmp RUN");
  await checkRename(editor, "Go", " pragma nosymbolcase", "«run» jmp «RUN»", " jmp «Run»");
  await checkRename(editor, "RUN", " pragma nosymbolcase", "«run» jmp «Run»");
  await checkRename(editor, "wipe", "«zap» macro", " clra", " endm", " «ZAP»", "zap «zap»");
});

Deno.test("rename goes through the bodies and the arguments of macros", async () => {
  await using editor = await editing();
  await checkRename(
    editor,
    "screen",
    "inner macro",
    " ldx #\\1+«buf»",
    " fdb \\*",
    " endm",
    "outer macro",
    " inner {2},\\1 buf",
    " endm",
    " outer «buf»,«buf»*2",
    "«buf» rmb 1",
  );
  await checkRename(editor, "w@", "m macro", "«l@» bne «l@»", " endm", "l@ m", " m", " bra l@");
  await checkRename(editor, "made", "def macro", "\\1 nop", " endm", " def «it»", " jmp «it»");
});

Deno.test("rename knows the names that a structure implies", async () => {
  await using editor = await editing();
  const program = (point: string, x: string, corner: string, box: string) => [
    `${point} struct`,
    `${x} rmb 1`,
    " endstruct",
    "other struct",
    "x rmb 2",
    " endstruct",
    "rect struct",
    `${corner} ${point}`,
    " endstruct",
    `${box} rect`,
    ` lda ${box}.${corner}.${x}`,
    ` lda ${point}.${x},x`,
    ` ldb rect.${corner}.${x},x`,
    ` fcb sizeof{${point}},sizeof{${box}},sizeof{rect.${corner}},other.x`,
  ];
  await checkRename(editor, "pair", ...program("«point»", "x", "corner", "box"));
  await checkRename(editor, "across", ...program("point", "«x»", "corner", "box"));
  await checkRename(editor, "top", ...program("point", "x", "«corner»", "box"));
  await checkRename(editor, "my.box", ...program("point", "x", "corner", "«box»"));
});

Deno.test("rename reaches lines that are not assembled", async () => {
  await using editor = await editing();
  await checkRename(
    editor,
    "limit",
    " pragma 6809",
    "word macro",
    " fdb \\1",
    " endm",
    "m macro",
    " ifne 0",
    " fdb \\1",
    " endc",
    " endm",
    " ifne 0",
    "«max» equ 2 max",
    " ldq #«max» max",
    " fcc /max/",
    " clra max",
    " word «max»",
    " else",
    "«max» equ 1",
    " endc",
    "idle macro",
    " lda #«max»+\\1",
    " endm",
    " m «max»",
  );
  await checkRename(
    editor,
    "left",
    " ifne 0",
    "p struct",
    "«x» rmb 2",
    " ends",
    " else",
    "p struct",
    "«x» rmb 1",
    " ends",
    " endc",
    "x fcb p.«x»",
  );
});

Deno.test("rename reaches the operand of END in a format that ignores it", async () => {
  await using editor = await Editor.start({ "lwts.jobs": "lwasm --raw main.asm", "main.asm": "" });
  await checkRename(editor, "begin", "«go» rts", " end «go»");
});

Deno.test("rename refuses what would break the program, and says why", async () => {
  await using editor = await editing();
  const refuses = checkRefusal.bind(null, editor);
  await refuses("9lives", /'9lives' is not a name/, "|one nop");
  await refuses("b", /read b as the register/, "|one equ 1", " lda one,x");
  await refuses("two", /two is already defined at main.asm:2/, "|one nop", "two nop");
  await refuses("two", /already defined at main.asm:3/, "|one nop", " ifne 0", "two nop", " endc");
  await refuses("one@", /main.asm:3 would get an error: Undefined/, "|one nop", "", " jmp one");
  await refuses("two", /no longer be the same/, "|one nop", " ifdef two", " nop", " endc");
  await refuses("nop", /no longer be the same/, "|m macro", " clra", " endm", " m");
  await refuses("two", /no source of the project defines it/, " jmp |one");
  await refuses("two", /it is not a symbol/, " |nop");
  await refuses("two", /main.asm:2 may use it/, "|one nop", " lda ((+,one");
  await refuses("two", /main.asm:3 may use it/, "|one nop", " ifne 0", " unknown one", " endc");
  const pasting = ["m macro", "\\1_end nop", " endm", " m a", " jmp |a_end"];
  await refuses("two", /puts the name together at main.asm:4/, ...pasting);
  const deriving = ["m macro", "\\1 nop", "\\1_end nop", " endm", " m |a", " ifne 0", " jmp a_end"];
  await refuses("two", /makes a_end from it, which main.asm:7 needs/, ...deriving, " endc");
  const quoting = ["m macro", "\\1 fcc /\\1/", " endm", " m |one"];
  await refuses("two", /no longer be the same/, ...quoting);
  editor.folder.write("other.inc", " jmp one\n");
  const skipping = ["|one nop", " ifne 0", " use other.inc", " endc"];
  await refuses("two", /other.inc has the name, and main.asm:3, which includes it/, ...skipping);
});

Deno.test("rename covers every job that shares the name, and no other", async () => {
  await using editor = await Editor.start({
    "lwts.jobs": lines("lwasm -DMODE=1 main.asm", "lwasm b.asm", "lwasm c.asm"),
    "main.asm": lines(" use io.inc", "start lda PORT+MODE"),
    "b.asm": lines(" use io.inc", "start sta PORT"),
    "c.asm": lines("PORT equ 5", " sta PORT"),
    "io.inc": lines("PORT equ $FF00"),
  });
  assert.deepEqual(await editor.rename("|PORT", "PIA"), {
    "main.asm": lines(" use io.inc", "start lda PIA+MODE"),
    "b.asm": lines(" use io.inc", "start sta PIA"),
    "io.inc": lines("PIA equ $FF00"),
  });
  assert.deepEqual(Object.keys(await editor.rename("|start", "go")), ["main.asm"]);
  await assert.rejects(editor.rename("|MODE", "KIND"), /a job defines it with -D/);
});

Deno.test("an exported name is followed to the objects that import it", async () => {
  const library = lines(" section code", " export put", "put rts");
  const main = lines(" section code", "put import", " jsr put", " import outside", " jsr outside");
  await using editor = await Editor.start({
    "lwts.jobs": lines("lwasm --obj main.asm", "lwasm --obj lib.asm"),
    "main.asm": main,
    "lib.asm": library,
  });
  assert.deepEqual(await editor.definition("jsr |put"), ["lib.asm:3 put"]);
  assert.deepEqual(await editor.rename("jsr |put", "emit"), {
    "main.asm": main.replaceAll("put", "emit"),
    "lib.asm": library.replaceAll("put", "emit"),
  });
  await assert.rejects(editor.rename("jsr |outside", "far"), /no source of the project defines/);
});
