import assert from "node:assert/strict";
import "../../examples/tested/decimal_test.ts";
import { lwts } from "./commands.ts";

const FILES = Object.fromEntries(
  ["decimal.asm", "decimal_test.asm", "squares.asm"].map((name) => [
    name,
    Deno.readTextFileSync(new URL(`../../examples/tested/${name}`, import.meta.url)),
  ]),
);

Deno.test("the example's tests pass, and catch a routine that is wrong", () => {
  assert.match(lwts(["test", "decimal_test.asm"], FILES).stdout, /^4 passed, 0 failed$/m);
  const wrong = { ...FILES, "decimal.asm": FILES["decimal.asm"].replace(",1000,", ",1001,") };
  assert.match(
    lwts(["test", "decimal_test.asm"], wrong).stderr,
    /Expected \[buffer\] = .*, but it is/,
  );
});

Deno.test("the example prints its squares, with the profile that the manual shows", () => {
  const { status, stdout, stderr } = lwts(["run", "--profile", "squares.asm"], FILES);
  assert.equal(status, 0);
  assert.equal(stdout, Array.from({ length: 255 }, (_, i) => `${(i + 1) ** 2}\n`).join(""));
  const manual = Deno.readTextFileSync(new URL("../../docs/simulator.md", import.meta.url));
  assert(manual.includes(stderr.trim().split("\n").slice(0, 12).join("\n")));
});
