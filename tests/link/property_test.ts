import assert from "node:assert/strict";
import fc from "npm:fast-check@4";
import { LINK_FORMATS } from "../../lib/link/output.ts";
import { link, type LinkOptions } from "../../mod.ts";
import { MemorySandbox } from "../support/memory_sandbox.ts";
import { archive, fixup, object, section } from "../support/objects.ts";
import { few, holds } from "../support/properties.ts";

const MAIN = object(
  section("code", "bd0000 8600", {
    locals: { top: 0 },
    exports: { __start: 0 },
    relocations: [fixup(1, "putc 2 * .top -"), fixup(4, "ROWS 3 / com", 1)],
  }),
  section("bss", 4),
  section("__os9", "686900", { locals: { edition: 1, stack: 200 } }),
);
const LIBRARY = archive({
  "putc.o": object(section("code", "39", { exports: { putc: 0 } })),
  "in.a": archive({ "io.o": object(section("io", "", { constant: true, exports: { ROWS: 9 } })) }),
});
const SCRIPT = new TextEncoder().encode(`define basesympat s_%s
sectopt code padafter 1,2
section code load 100
section *,bss high 8000
entry __start
stacksize 80
pad 20
`);

/** The bytes with a few runs overwritten, inserted or removed. */
function mutations(original: Uint8Array) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...original));
  return few(fc.tuple(fc.nat(original.length), fc.nat(3), few(byte)), 1).map((edits) => {
    const bytes = [...original];
    for (const [at, removed, inserted] of edits) bytes.splice(at, removed, ...inserted);
    return new Uint8Array(bytes);
  });
}

const MUTATED: Record<string, fc.Arbitrary<LinkOptions>> = {
  object: mutations(MAIN).map((bytes) => ({ inputs: [bytes] })),
  archive: mutations(LIBRARY).map((bytes) => ({ libraries: [bytes] })),
  script: mutations(SCRIPT).map((script) => ({ script })),
};

for (const [what, changes] of Object.entries(MUTATED)) {
  Deno.test(`a mutated ${what} links or gives an error, and never throws`, () => {
    const outcomes = new Set<boolean>();
    holds(fc.tuple(changes, fc.constantFrom(...LINK_FORMATS)), 1000, ([change, format]) => {
      const sound = { inputs: [MAIN], libraries: [LIBRARY], script: SCRIPT };
      const { ok, bytes, diagnostics } = link({ ...sound, ...change, format, warnings: "all" });
      assert.equal(ok, diagnostics.every(({ severity }) => severity === "warning"));
      assert.ok(ok || bytes.length === 0);
      outcomes.add(ok);
    });
    assert.equal(outcomes.size, 2, "the mutations should both pass and fail");
  });
}

Deno.test("lwar and lwobjdump explain any failure on a mutated file", () => {
  const commands = fc.constantFrom("lwobjdump f", "lwar -l f", "lwar -x f", "lwar -rmn new.a f");
  holds(fc.tuple(fc.oneof(mutations(MAIN), mutations(LIBRARY)), commands), 1000, ([f, command]) => {
    const [tool, ...args] = command.split(" ");
    const { status, stderr } = new MemorySandbox({ f }).run(tool, args);
    assert.doesNotMatch(stderr, /internal error/);
    assert.equal(status !== 0, stderr !== "");
  });
});
