// deno-lint-ignore-file no-explicit-any
import assert from "node:assert/strict";
import { assemble, link, machine } from "../../mod.ts";
import { source } from "./commands.ts";

function loaded(text: string, cpu: "6809" | "6309" = "6309") {
  return machine({ cpu }).load(assemble({ source: source(`org $4000 | ${text}`) }));
}

Deno.test("registers share their halves, and are cut to size", () => {
  const { registers } = machine();
  Object.assign(registers, { a: 0x12, b: -1, w: 0x3456, x: 0x10001, dp: 0x1ff });
  const { d, e, f, x, dp } = registers;
  assert.deepEqual({ d, e, f, x, dp }, { d: 0x12ff, e: 0x34, f: 0x56, x: 1, dp: 0xff });
  assert.deepEqual(
    Object.keys(machine({ cpu: "6809" }).registers).sort().join(" "),
    "a b cc d dp pc s u x y",
  );
});

Deno.test("a linked program is called by its exports, and the stack comes back", () => {
  const object = assemble({
    source: source("section code | export twice | nop | twice: aslb | rola | rts"),
    format: "obj",
  });
  const m = machine({ cpu: "6809" }).load(link({ inputs: [object.bytes], format: "raw" }));
  m.registers.d = 300;
  assert.equal(m.call("twice"), 2 + 2 + 5);
  assert.deepEqual([m.registers.d, m.registers.s], [600, 0xfe00]);
});

Deno.test("the stack starts below a ROM that lies where it would be", () => {
  const m = machine().load(
    assemble({ source: source("org $E000 | go: pshs d | puls d,pc | fill 1,$1F00") }),
  );
  assert.equal(m.registers.s, 0xe000);
  m.call("go");
  assert.equal(m.memory[0xfdff], 1);
});

Deno.test("hooks stand in for devices and for routines in ROM", () => {
  const m = loaded(
    "CHROUT: equ $A282 | echo: lda $FF00 | beq done | sta $FF01 | jsr CHROUT | bra echo | done: rts",
  );
  const input = [72, 105];
  const seen: string[] = [];
  m.hook(0xff00, { read: () => input.shift() ?? 0 });
  m.hook(0xff01, { write: (value) => seen.push(`write ${value}`) });
  m.hook("CHROUT", { call: () => seen.push(`call ${m.registers.a}`) });
  assert.equal(m.call("echo"), 2 * (5 + 3 + 5 + 8 + 5 + 3) + 5 + 3 + 5);
  assert.deepEqual(seen, ["write 72", "call 72", "write 105", "call 105"]);
  assert.equal(m.memory[0xff01], 0);
});

Deno.test("a stand-in replaces a routine that has run already, and a word is read from two devices", () => {
  const m = loaded("outer: bsr inner | rts | inner: ldd $10 | rts");
  m.hook(0x10, { read: () => 1 });
  m.hook(0x11, { read: () => 2 });
  m.call("outer");
  assert.equal(m.registers.d, 0x0102);
  m.hook("inner", { call: () => m.registers.d = 9 });
  m.call("outer");
  assert.equal(m.registers.d, 9);
});

Deno.test("code that has run is run anew after the program, a hook or the caller changes it", () => {
  const m = loaded(
    "go: clrb | ldx #3 | loop: addb #1 | inc loop+1 | sta $10 | leax -1,x | bne loop | rts",
  );
  m.call("go");
  assert.equal(m.registers.b, 1 + 2 + 3);
  m.memory[0x4005] = 10;
  m.call("go");
  assert.equal(m.registers.b, 10 + 11 + 12);
  m.hook(0x10, { write: () => m.memory[0x4005] = 50 });
  m.call("go");
  assert.equal(m.registers.b, 13 + 50 + 50);
});

Deno.test("the same code takes native mode's time after LDMD", () => {
  const m = loaded("go: bsr idle | ldmd #1 | bsr idle | rts | idle: nop | rts");
  assert.equal(m.call("go"), 7 + 2 + 5 + 5 + 6 + 1 + 4 + 4);
});

Deno.test("an instruction and a word wrap round the end of memory", () => {
  const m = machine({ cpu: "6809" });
  m.memory.set([0xfc], 0xffff);
  m.memory.set([0xff, 0xff]);
  m.registers.pc = 0xffff;
  assert.equal(m.step(), 6);
  assert.deepEqual([m.registers.d, m.registers.pc], [0xfcff, 2]);
});

const HANDLERS = "org $5000 | firq: rti | irq: rti | nmi: rti | org $FFF6 | fdb firq,irq,0,nmi";

Deno.test("NMI comes before FIRQ, and FIRQ before IRQ, each when it is not masked", () => {
  const m = loaded(`nop | andcc #$AF | nop | ${HANDLERS}`);
  for (const line of ["irq", "firq", "nmi"] as const) m.interrupt(line);
  const steps = Array.from({ length: 9 }, () => `${m.step()}>${m.registers.pc.toString(16)}`);
  assert.equal(
    steps.join(" "),
    "19>5002 15>4000 2>4001 3>4003 10>5000 6>4003 19>5001 15>4003 2>4004",
  );
});

Deno.test("SYNC waits for any request, and goes on without a handler if that is masked", () => {
  const m = loaded(`sync | sync | ${HANDLERS}`);
  assert.deepEqual([m.step(), m.step(), m.step(), m.registers.pc], [4, 1, 1, 0x4001]);
  m.interrupt("irq");
  assert.deepEqual([m.step(), m.step(), m.registers.pc], [4, 1, 0x4002]);
});

Deno.test("CWAI stacks everything once, even for FIRQ, and ignores a masked or withdrawn request", () => {
  const m = loaded(`cwai #$BF | ${HANDLERS}`);
  m.interrupt("irq");
  m.interrupt("nmi");
  m.interrupt("nmi", false);
  assert.deepEqual([m.step(), m.step(), m.registers.pc], [20, 1, 0x4002]);
  m.interrupt("firq");
  m.step();
  assert.deepEqual([m.registers.pc, m.registers.s], [0x5000, 0xfe00 - 12]);
  assert.deepEqual([m.step(), m.registers.pc], [15, 0x4002]);
});

Deno.test("an interrupt breaks into TFM, which then moves the rest", () => {
  const m = loaded(
    `go: andcc #$EF | ldx #text | ldy #$10 | ldw #4 | tfm x+,y | rts | text: fcc "ABCD" | ${HANDLERS}`,
  );
  let moved = "";
  m.hook(0x10, {
    write: (byte) => (moved += String.fromCharCode(byte)) === "AB" && m.interrupt("irq"),
  });
  assert.equal(m.call("go"), 3 + 3 + 4 + 4 + (6 + 6) + 19 + 15 + (6 + 6) + 5);
  assert.equal(moved, "ABCD");
});

Deno.test("a 6309 with a handler traps, and BITMD tells why once", () => {
  const handler =
    "trap: bitmd #$40 | bne bad | inc <1 | rti | bad: inc <0 | rti | org $FFF0 | fdb trap";
  const m = loaded(
    `go: fcb $15 | divd #0 | fcb $11,$38,$18 | divq #0 | fcb $A6,$92 | rts | ${handler}`,
  );
  m.call("go");
  assert.deepEqual([...m.memory.subarray(0, 2), m.registers.md], [3, 2, 0x80]);
});

Deno.test("a call that goes astray throws, with the place, the registers and the last instructions", () => {
  const failure = (text: string, pattern: RegExp, cpu?: "6809") =>
    assert.throws(
      () => loaded(`go: lda #7 | ${text}`, cpu).call("go", { maxCycles: 1000 }),
      pattern,
    );
  failure("fcb $01", /Illegal instruction \(at \$4002 go\+2\)\nA=07 .*\n.*go +lda #\$07\n/, "6809");
  failure("lda e,x", /Illegal instruction/, "6809");
  failure("fcb $15", /Illegal instruction/);
  failure("divd #0", /Division by zero/);
  failure("swi2", /SWI2, with no handler's address at \$FFF4/);
  failure("jsr $A000", /Execution reached \$A000, where nothing was loaded \(at \$4002/);
  failure("bra go", /Still running after 1,000 cycles/);
  failure("sync", /SYNC waits for an interrupt/);
});

Deno.test("a machine that was left waiting by a failed call can be called again", () => {
  const m = loaded("wait: sync | fine: rts");
  assert.throws(() => m.call("wait"));
  assert.equal(m.call("fine"), 5);
});

Deno.test("a hook may itself call a routine", () => {
  const m = loaded("outer: jsr $A000 | incb | rts | inner: ldb #5 | rts");
  m.hook(0xa000, { call: () => m.call("inner") });
  assert.equal(m.call("outer"), 8 + (2 + 5) + 5 + 2 + 5);
  assert.equal(m.registers.b, 6);
});

Deno.test("a step at an illegal instruction leaves a 6809 there", () => {
  const m = loaded("fcb $10,$01", "6809");
  assert.throws(() => m.step(), /Illegal instruction/);
  assert.equal(m.registers.pc, 0x4000);
});

Deno.test("wrong arguments are refused by name", () => {
  const m: any = loaded("square: rts", "6809");
  const cases: [() => unknown, RegExp][] = [
    [() => machine({ cpu: "6502" } as any), /options.cpu must be one of "6809", "6309"/],
    [() => machine({ cpy: "6809" } as any), /did you mean cpu\?/],
    [() => machine("6809" as any), /options must be an object/],
    [() => m.load(new Uint8Array(1)), /program must be an object with segments/],
    [() => m.load(assemble({ source: " lda nothing" })), /Undefined symbol nothing/],
    [() => m.load(assemble({ source: " section a\n nop", format: "obj" })), /must be linked/],
    [() => m.call("sqare"), /did you mean square\?/],
    [() => m.call("square", { limit: 5 }), /options are maxCycles/],
    [() => m.call(0x10000), /routine must be a string or an integer/],
    [() => m.hook(0, () => {}), /hook must be an object/],
    [() => m.hook(0, { onRead() {} }), /hook must have read, write or call/],
    [() => m.interrupt("reset"), /line must be one of/],
    [() => m.registers.a = "1", /registers.a must be an integer/],
    [() => m.registers.A = 1, /not extensible/],
    [() => m.registers.w = 1, /cannot be set on a 6809/],
  ];
  for (const [misuse, message] of cases) assert.throws(misuse, message);
});
