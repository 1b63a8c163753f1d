import assert from "node:assert/strict";
import { fromByteString, toByteString } from "../../lib/files/text.ts";
import { assemble, type AssemblerFormat } from "../../mod.ts";
import { lwts, running, source } from "./commands.ts";

const HELLO = source(
  'org $4000 | text: fcc "Hi" | fcb 13,0 | start: ldx #text | loop: lda ,x+ | beq done | sta $FF00 | bra loop | ' +
    "done: ldd #$0107 | sync | end start",
);

function built(format: AssemblerFormat, text = HELLO) {
  return assemble({ source: text, format }).bytes;
}

Deno.test("a source and each kind of binary print on the console, and end with D as the status", () => {
  const files = [
    HELLO,
    ...(["decb", "dragon", "srec", "ihex"] as const).map((format) => built(format)),
  ];
  for (const file of files) {
    const { status, stdout, stderr } = lwts(["run", "program"], { program: file });
    assert.deepEqual([status, stdout, stderr], [7, "Hi\n", ""]);
    assert.equal(
      lwts(["run", "-"], {}, {
        readStdin: () => typeof file === "string" ? fromByteString(file) : file,
      }).stdout,
      "Hi\n",
    );
  }
  assert.equal(lwts(["run", "--binary", "a"], { a: HELLO }).stdout, "Hi\r");
});

Deno.test("records are read as editors and other tools save them", () => {
  const text = toByteString(built("srec"));
  const utf16 = (bigEndian: boolean, text: string) =>
    fromByteString(text.replace(/[^]/g, bigEndian ? "\0$&" : "$&\0"));
  const variants = [
    `\ufeff\n${text.replaceAll("\r\n", "  \n\n")}\x1a`,
    text.toLowerCase().replaceAll("\n", ""),
    utf16(false, text),
    utf16(true, HELLO),
    ":020000040000FA\n" +
    toByteString(built("ihex")).replace(/:00400401BB$/, ":0400000500004004B3\n:00000001FF"),
  ];
  for (const file of variants) assert.equal(lwts(["run", "a"], { a: file }).stdout, "Hi\n");
  assert.equal(lwts(["run", "a"], { a: "S30900004000C60913128200\n" }).status, 1);
  assert.equal(lwts(["run", "a"], { a: "S30800004000C60913D5\nS70500004000BA\n" }).status, 9);
});

Deno.test("Intel hex runs as LWTOOLS writes it, with a wrong last checksum or no last record", () => {
  const data = ":06400000C60113C6021305\r\n";
  assert.equal(lwts(["run", "a"], { a: `${data}:00400301FF` }).status, 2);
  assert.equal(lwts(["run", "a"], { a: ":03400000C60713DD\r\n" }).status, 7);
  assert.match(lwts(["run", "a"], { a: `${data}:00400301FE` }).stderr, /wrong checksum/);
  assert.match(lwts(["run", "a"], { a: data + data }).stderr, /ends before its last record/);
});

Deno.test("a damaged binary is refused with the reason", () => {
  const text = toByteString(built("srec"));
  const cases: [string | Uint8Array, RegExp][] = [
    [built("decb").slice(0, 12), /as a DECB binary: the block at offset 0 has 7 of/],
    [built("dragon").slice(0, 12), /as a DragonDOS binary: it has 3 of/],
    [text.replace("48690D", "48690C"), /line 2 has the wrong checksum/],
    [text.replace("48690D", "4869"), /line 2 has the wrong length/],
    [text.replace("48690D", "48690?"), /line 2 is not a record/],
    [text.replace(/S9.*/, ""), /it ends before its last record/],
    [":020000040001F9\n:00000001FF\n", /line 1 is not for a 16-bit address/],
    [Uint8Array.of(0xff, 0, 0, 0, 0), /has no bytes to run/],
    ["", /has no bytes to run/],
  ];
  for (const [file, message] of cases) {
    const { status, stderr } = lwts(["run", "a"], { a: file });
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
});

Deno.test("with no END, a program starts at its reset vector, or else at its first instruction", () => {
  const two = "org $4000 | fcb 1,2 | one: ldb #1 | sync | two: ldb #2 | sync";
  assert.equal(running(two).status, 1);
  assert.equal(running(`${two} | org $FFFE | fdb two`).status, 2);
  assert.equal(running(two, "--entry=two").status, 2);
  assert.equal(running(two, "-e", "0x4005").status, 2);
  assert.match(running(two, "--entry=twoo").stderr, /did you mean two\?/);
  assert.equal(running("ldb #5 | rts").status, 0);
});

Deno.test("lwasm's options apply, and those for its outputs write nothing", () => {
  const files = { "a.asm": source("include n.inc | ldb #N+M | sync"), "inc/n.inc": "M equ 2" };
  const result = lwts(
    ["run", "-DN=3", "-Iinc", "--raw", "-oa.bin", "--list=a.lst", "a.asm"],
    files,
  );
  assert.deepEqual([result.status, result.stdout, result.files.contents.size], [5, "", 2]);
  assert.match(running("ldw #1", "-9").stderr, /a.asm\(1\) : ERROR/);
  assert.match(running("pragma 6809 | rts", "--native").stderr, /The 6809 has no native mode/);
  assert.match(lwts(["run", "none.asm"], {}).stderr, /none.asm/);
  assert.match(lwts(["run"], {}).stderr, /No file to run/);
  assert.match(running("rts", "--max-cycles=lots").stderr, /Invalid number of cycles/);
});

Deno.test("a source for the 6809 runs on one", () => {
  const text = "lda #$12 | tfr a,x | tfr x,d | tfr a,b | sync";
  assert.deepEqual([
    running(text).status,
    running(text, "-9").status,
    running(`pragma 6809 | ${text}`).status,
  ], [0x12, 0xff, 0xff]);
});

Deno.test("input is asked for only when it is needed, after what was printed, and ends in 0", () => {
  const events: string[] = [];
  const chunks = ["a", "bc", ""];
  lwts(["run", "a"], {
    a: source("lda #'> | loop: sta $FF00 | lda $FF00 | bne loop | lda $FF00 | rts"),
  }, {
    readSomeStdin: () => (events.push("read"), fromByteString(chunks.shift()!)),
    stdout: (bytes) => events.push(toByteString(bytes)),
  });
  assert.equal(events.join(" "), "> read a read bc read");
  lwts(["run", "a"], { a: HELLO }, { readStdin: () => assert.fail("read") });
});

Deno.test("a run that goes astray stops with the line, the last instructions and the registers", () => {
  const { status, stdout, stderr } = running(
    "org $4000 | start: lda #'A | sta $FF00 | jsr $A002 ; POLCAT",
    "-9",
  );
  assert.deepEqual([status, stdout], [1, "A"]);
  assert.equal(
    stderr,
    `a.asm(4) : ERROR : Execution reached $A002, where nothing was loaded
   4 |  jsr $A002 ; POLCAT
     |  ^^^^^^^^^
  note: ran 4000  a.asm:2              start: lda #'A
  note: ran 4002  a.asm:3              sta $FF00
  note: ran 4005  a.asm:4              jsr $A002
  note: then A=41 B=00 X=0000 Y=0000 U=0000 S=FDFC DP=00 CC=.F.I....
  help: there is no ROM here; look also for a missing RTS, or a push without its pull

`,
  );
  const stops = ["fcb $15", "divd #0", "swi", "cwai #$EF", "rmb 2", "bra *"];
  assert.deepEqual(stops.flatMap((text) => running(`nop | ${text}`, "--max-cycles=1k").headlines), [
    "a.asm(2) : ERROR : Illegal instruction",
    "a.asm(2) : ERROR : Division by zero",
    "a.asm(2) : ERROR : SWI, with no handler's address at $FFFA",
    "a.asm(2) : ERROR : CWAI waits for an interrupt that never comes",
    "a.asm(1) : ERROR : Execution reached $0001, where nothing was loaded",
    "a.asm(2) : ERROR : Still running after 1,000 cycles",
  ]);
});

Deno.test("code that the program has copied runs, even if it starts with a zero", () => {
  assert.equal(
    running("org $4000 | clra | ldb #$10 | std $5000 | ldb #$13 | stb $5002 | jmp $5000").status,
    0x13,
  );
});

Deno.test("a binary's addresses are disassembled, and named from a map", () => {
  const { bytes, map } = assemble({
    source: source("org $4000 | main: bsr sub | sub: lda ,x+ | fcb 1"),
    map: true,
  });
  const { stderr } = lwts(["run", "-9", "--labels=a.map", "a.bin"], {
    "a.bin": bytes,
    "a.map": map,
  });
  assert.match(
    stderr,
    /^Illegal instruction \(at \$4004 sub\+2\)\n.*4000 +main +bsr sub\n.*4002 +sub +lda ,x\+\n/,
  );
  assert.match(
    lwts(["run", "--labels=a.bin", "a.bin"], { "a.bin": bytes }).stderr,
    /lists no symbols/,
  );
  assert.match(lwts(["run", "a.bin", "b.bin"], { "a.bin": bytes }).stderr, /is a whole program/);
});

Deno.test("a number after a binary moves it, with its entry, as usim's load offset does", () => {
  const { bytes } = assemble({
    source: source("org $4000 | nop | go: tfr pc,d | tfr a,b | sync | end go"),
    format: "srec",
  });
  const statuses = ["0", "1f00", "$100", "0x200"].map((by) =>
    lwts(["run", "a", by], { a: bytes }).status
  );
  assert.deepEqual(statuses, [0x40, 0x5f, 0x41, 0x42]);
  assert.match(lwts(["run", "a", "10000"], { a: bytes }).stderr, /only a load offset/);
});

Deno.test("--irq interrupts at its period, and ends each SYNC and CWAI", () => {
  const handler = "tick: inc <0 | rti | org $FFF8 | fdb tick";
  const { stderr } = running(
    `org $4000 | sync | sync | cwai #$EF | rts | ${handler}`,
    "--irq=100",
    "--trace",
  );
  assert.match(stderr, /^ +100 \+96 +\(waiting\).*\n +104 \+4 +4001/m);
  assert.match(stderr, /^ +301 \+1 +\(interrupt\).*\n +307 \+6 .*tick: inc <0/m);
  const counting = `org $4000 | andcc #$EF | loop: ldb <0 | cmpb #5 | blo loop | rts | ${handler}`;
  assert.match(
    running(counting, "--irq=1000", "--profile").stderr,
    /^5,0\d\d cycles[^]*^tick +5 +105 /m,
  );
});

Deno.test("--trace shows each step with its time, its line and the registers after it", () => {
  assert.equal(
    running("org $4000 | go: ldd #$8001 ; start | sync", "--trace", "--native").stderr,
    "       3 +3   4000  a.asm:2              go: ldd #$8001              A=80 B=01 E=00 F=00 X=0000 Y=0000 U=0000 S=FDFE DP=00 CC=.F.IN...\n" +
      "       6 +3   4003  a.asm:3              sync                        A=80 B=01 E=00 F=00 X=0000 Y=0000 U=0000 S=FDFE DP=00 CC=.F.IN...\n",
  );
});
