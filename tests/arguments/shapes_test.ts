import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { argument, checkArgument, type Shape } from "../../lib/arguments/check.ts";
import {
  BYTES,
  choice,
  CONTENT,
  FLAG,
  integer,
  listOf,
  mapOf,
  optional,
  options,
  record,
  TEXT,
} from "../../lib/arguments/shapes.ts";

const MEMBER = record<{ name: string; size?: number }>({ name: TEXT, size: optional(integer()) });

Deno.test("what has one plain meaning is returned in the form of the types", () => {
  const bytes = new Uint8Array([1, 2]);
  const cases: [Shape<unknown>, unknown, unknown][] = [
    [BYTES, bytes.buffer, bytes],
    [BYTES, [1, 2], bytes],
    [BYTES, new DataView(new Uint8Array([0, 1, 2, 3]).buffer, 1, 2), bytes],
    [BYTES, Buffer.from("a"), Buffer.from("a")],
    [CONTENT, "", ""],
    [FLAG, 0, false],
    [integer(0, 9), 9n, 9],
    [choice(["6809", "6309"]), 6309, "6309"],
    [choice(["raw"]), "RAW", "raw"],
    [optional(TEXT), null, undefined],
    [listOf(TEXT), "a.asm", ["a.asm"]],
    [listOf(TEXT), new Set(["a", "b"]), ["a", "b"]],
    [listOf(BYTES), bytes, [bytes]],
    [mapOf(integer()), { N: 0 }, new Map([["N", 0]])],
    [mapOf(integer()), new Map([["N", 0]]), new Map([["N", 0]])],
    [MEMBER, { name: "a", size: null, other: 1 }, { name: "a" }],
  ];
  for (const [shape, given, wanted] of cases) assert.deepEqual(argument("x", given, shape), wanted);
});

Deno.test("a wrong value is named by its path, with what it should be and what it is", () => {
  const cases: [Shape<unknown>, unknown, string][] = [
    [BYTES, "abc", 'x must be a Uint8Array, not the string "abc"'],
    [BYTES, [256], "x must be a Uint8Array, not an array"],
    [BYTES, new Uint16Array(1), "x must be a Uint8Array, not a Uint16Array"],
    [
      CONTENT,
      Promise.resolve(""),
      "x must be a string or a Uint8Array, not a Promise; await it first",
    ],
    [FLAG, "false", 'x must be true or false, not the string "false"'],
    [integer(0, 9), 10, "x must be an integer from 0 to 9, not 10"],
    [mapOf(integer()), { a: "3F00" }, 'x["a"] must be an integer, not the string "3F00"'],
    [mapOf(integer()), new Map([[1, 1]]), "Each key of x must be a string, not 1"],
    [listOf(MEMBER), [{ name: "a" }, {}], "x[1].name must be a string, not undefined"],
    [MEMBER, new Map(), "x must be an object with name, not a Map"],
  ];
  for (const [shape, given, message] of cases) {
    assert.throws(() => argument("x", given, shape), { name: "TypeError", message });
    assert.deepEqual(checkArgument("x", given, shape), {
      diagnostics: [{ severity: "error", code: "usage", message, notes: [] }],
    });
  }
});

Deno.test("an unknown option is a warning that names the nearest", () => {
  const shape = options({ format: optional(TEXT), includeFolders: optional(listOf(TEXT)) });
  const given = { fromat: "raw", includeDirs: [], verbose: true, unset: undefined };
  const { value, diagnostics } = checkArgument("options", given, shape);
  assert.deepEqual(value, {});
  assert.equal(diagnostics[0].message, "options.fromat is not an option, and has no effect");
  assert.deepEqual(diagnostics.map(({ severity, help }) => `${severity}: ${help}`), [
    "warning: did you mean format?",
    "warning: did you mean includeFolders?",
    "warning: the options are format, includeFolders",
  ]);
});
