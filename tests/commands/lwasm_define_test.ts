import assert from "node:assert/strict";
import { Session } from "../shell/session.ts";

function defined(text: string, terminal = true) {
  const session = new Session({ "a.asm": " fdb N\n" }, { terminal });
  const { status, stderr } = session.run(["lwasm", "-r", `-DN=${text}`, "a.asm"]);
  assert.equal(status, 0);
  return { value: parseInt(session.hex("a.out"), 16), stderr };
}

Deno.test("an integer as C writes it has the value that LWTOOLS gives it", () => {
  const values = { "017": 15, "0x1F": 31, "0X1f": 31, "": 0, "-1": 0xffff, " +5": 5, "0": 0 };
  for (const [text, value] of Object.entries(values)) {
    assert.deepEqual(defined(text), { value, stderr: "" });
  }
});

Deno.test("any other constant expression has its value, and a terminal is told of LWTOOLS'", () => {
  const values: [string, number, number][] = [
    ["2+4", 6, 2],
    ["10h", 16, 10],
    ["$1F", 31, 0],
    ["-$10", -16, 0],
    ["%101", 5, 0],
    ["089", 89, 0],
    ["(1 << 8) | 'A", 0x141, 0],
  ];
  for (const [text, value, classic] of values) {
    assert.deepEqual(defined(text, false), { value: value & 0xffff, stderr: "" });
    assert.ok(defined(text).stderr.includes(`gives ${value}, where LWTOOLS 4.25 gives ${classic}`));
  }
  assert.deepEqual(defined("7*1"), { value: 7, stderr: "" });
});

Deno.test("what is neither keeps the value of LWTOOLS, with a warning at a terminal", () => {
  const values = { "12ab": 12, "ONE+TWO": 0, "$1G": 0, "0x": 0, "3/0": 3, "*": 0, "1.5": 1 };
  for (const [text, value] of Object.entries(values)) {
    assert.deepEqual(defined(text, false), { value, stderr: "" });
    assert.ok(defined(text).stderr.includes(`-DN=${text} gives N the value ${value}`), text);
  }
});
