import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { formatDiagnostic, link, memoryFiles } from "../../mod.ts";
import { hexOf, messagesOf, object, section } from "../support/objects.ts";

const inputs = [object(section("code", "1239", { exports: { start: 1 } }))];
const SCRIPT = "; café\ndefine basesympat s_%s\nsection code load C000\nentry start\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

const AS_SAVED: Record<string, string | Uint8Array> = {
  "with a byte-order mark": `\ufeff${SCRIPT}`,
  "as UTF-16LE": utf16(`\ufeff${SCRIPT}`),
  "as UTF-16BE": utf16(`\ufeff${SCRIPT}`).swap16(),
  "as UTF-16 with no mark": utf16(SCRIPT),
  "in Latin-1": Buffer.from(SCRIPT, "latin1"),
  "with CR LF": SCRIPT.replaceAll("\n", "\r\n"),
  "with CR": SCRIPT.replaceAll("\n", "\r"),
  "with no final line end": SCRIPT.trimEnd(),
  "with a final Ctrl-Z": `${SCRIPT}\x1a`,
  "padded with NULs": `${SCRIPT}\0\0\0`,
  "with no-break spaces": SCRIPT.replaceAll(" ", "\u00a0"),
  "with space around each line": SCRIPT.replaceAll("\n", " \t\n  "),
  "with a comment after each line": SCRIPT.replaceAll("\n", " # note\n"),
};

for (const [how, script] of Object.entries(AS_SAVED)) {
  Deno.test(`a script saved ${how} gives the clean file's result`, () => {
    const result = link({ inputs, script });
    assert.equal(hexOf(result.bytes), "000002c0001239ff0000c001");
    assert.deepEqual(result, link({ inputs, script: SCRIPT }));
  });
}

Deno.test("a script is found in another letter case, and with backslashes", () => {
  const files = memoryFiles({ "Jeu vidéo/ROM.SCR": SCRIPT });
  const { ok, dependencies } = link({ inputs, files, scriptPath: "jeu vidéo\\rom.scr" });
  assert.deepEqual([ok, dependencies], [true, ["Jeu vidéo/ROM.SCR"]]);
});

Deno.test("each mistake in a script is shown in its line", () => {
  const script = "sectoin code\nsection code at 100\nsection *,rom\nsectopt code";
  const { diagnostics } = link({ inputs, script, scriptPath: "rom.scr" });
  assert.equal(
    diagnostics.map((each) => formatDiagnostic(each)).join("\n"),
    `Unknown script directive 'sectoin'
  at rom.scr, line 1
   1 | sectoin code
     | ^^^^^^^
  help: did you mean section?
Expected load or high, not 'at'
  at rom.scr, line 2
   2 | section code at 100
     |              ^^
  help: write section NAME load 2000
Unknown section flag 'rom'
  at rom.scr, line 3
   3 | section *,rom
     |          ^^^^
  help: write ,bss or ,!bss
Missing section option
  at rom.scr, line 4
   4 | sectopt code
     |             ^
  help: write sectopt NAME padafter 00,00`,
  );
});

Deno.test("a file that is no script gives at most 20 errors", () => {
  assert.equal(link({ inputs, script: "nonsense\n".repeat(500) }).diagnostics.length, 20);
});

Deno.test("an address with no hex digit is 0, as in LWTOOLS, but gets a warning", () => {
  const result = link({ inputs, script: "section code load $C000" });
  assert.equal(result.segments[0].address, 0);
  assert.deepEqual(messagesOf(result), [
    "script, line 1: '$C000' is read as 0; write plain hex, such as C000",
  ]);
});

Deno.test("a script that is empty, or is ended early by a NUL, gets a warning", () => {
  assert.deepEqual(messagesOf(link({ inputs, script: "# ROM\n\0section code\n" })), [
    "script, line 2: a NUL byte ends the script, and the rest is ignored",
    "the link script has no section line, so the program is empty",
  ]);
});
