// However an editor saved a source or an include, it gives what the plain file gives.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { lwasm } from "../support/assembly.ts";
import { hexOf } from "../support/objects.ts";

// The blank line ends a scope, so a line end that is read as two, or as none, shows.
const TEXT = "a@ lda #1 ; café\n bra a@\n\na@ fcc /é/\n fdb a@\n";
const CLEAN = lwasm(TEXT, ["-l"]);

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const crlf = TEXT.replaceAll("\n", "\r\n");

const FORMS = {
  "a UTF-8 byte-order mark": `\ufeff${TEXT}`,
  "UTF-16, low byte first": utf16(`\ufeff${crlf}`),
  "UTF-16, high byte first": utf16(`\ufeff${crlf}`).swap16(),
  "UTF-16 and no mark, low byte first": utf16(crlf),
  "UTF-16 and no mark, high byte first": utf16(crlf).swap16(),
  "CR LF line ends": crlf,
  "CR line ends": TEXT.replaceAll("\n", "\r"),
  "LF CR line ends": TEXT.replaceAll("\n", "\n\r"),
  "mixed line ends": TEXT.replace("\n", "\r").replace("\n", "\r\n"),
  "no final line end": TEXT.trimEnd(),
  "a final Ctrl-Z": `${crlf}\x1a`,
  "Ctrl-Z straight after the last operand": `${TEXT.trimEnd()}\x1a`,
  "Ctrl-Z up to the end of a CP/M record": crlf.padEnd(128, "\x1a"),
  "UTF-16 and a final Ctrl-Z": utf16(`\ufeff${crlf}\x1a`),
};

for (const [form, content] of Object.entries(FORMS)) {
  Deno.test(`a source or include with ${form} reads as the plain file`, () => {
    assert.equal(hexOf(CLEAN.output), "860120fcc3a90004");
    assert.deepEqual(lwasm(content, ["-l"]), CLEAN);
    assert.deepEqual(lwasm(" use b.inc\n", [], { "b.inc": content }).output, CLEAN.output);
  });
}

Deno.test("INCLUDEBIN alters nothing, even in what looks like text", () => {
  for (const content of Object.values(FORMS)) {
    const { output } = lwasm(" includebin data\n", [], { data: content });
    assert.equal(hexOf(output), hexOf(Buffer.from(content as string)));
  }
});

Deno.test("every byte of a legacy code page passes through strings and comments", () => {
  const high = String.fromCharCode(...Array.from({ length: 128 }, (_, i) => 128 + i));
  const source = Buffer.from(`* ${high}\n fcc /${high}/ ${high}\n lda #'\xa0\n`, "latin1");
  assert.equal(hexOf(lwasm(source).output), hexOf(Buffer.from(high, "latin1")) + "86a0");
});

const included = (name: string, files: Record<string, string>, flags: string[] = []) =>
  hexOf(lwasm(` include ${name}\n`, flags, files).output);

Deno.test("a path may have spaces, accents and backslashes", () => {
  const files = { "mes défs/été.inc": " fcb 1" };
  assert.equal(included('"mes défs/été.inc"', files), "01");
  assert.equal(included('"mes défs\\été.inc"', files), "01");
  assert.equal(included("été.inc", files, ["-Imes défs"]), "01");
});

Deno.test("a name with accents is found from a source in a legacy code page", () => {
  const source = Buffer.from(" include été.inc\n", "latin1");
  assert.equal(hexOf(lwasm(source, [], { "été.inc": " fcb 1" }).output), "01");
});

Deno.test("a file and its folders are found in another letter case", () => {
  assert.equal(included("DEFS\\OS9.D", { "defs/os9.d": " fcb 1" }), "01");
  assert.equal(hexOf(lwasm(" includebin LOGO.BIN\n", [], { "logo.bin": "A" }).output), "41");
});

Deno.test("an exact name later on the search path beats another case earlier", () => {
  assert.equal(included("x.inc", { "X.INC": " fcb 1", "far/x.inc": " fcb 2" }, ["-Ifar"]), "02");
});

Deno.test("two different files in other cases are an error that names both", () => {
  const { status, stderr } = lwasm(" use x.inc\n", [], { "X.inc": " nop", "x.INC": " rts" });
  assert.equal(status, 1);
  assert.match(stderr, /^a\.asm\(1\) : ERROR : /);
  assert.match(stderr, /X\.inc.*x\.INC/s);
});
