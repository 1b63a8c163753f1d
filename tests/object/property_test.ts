import assert from "node:assert/strict";
import fc from "npm:fast-check@4";
import { LINK_FORMATS } from "../../lib/link/output.ts";
import { OPERATORS } from "../../lib/object/encoding.ts";
import {
  link,
  type LinkOptions,
  type ObjectFile,
  readArchive,
  readObject,
  type RelocationTerm,
  writeArchive,
  writeObject,
} from "../../mod.ts";
import { MemorySandbox } from "../support/memory_sandbox.ts";
import { archive, fixup, object, section } from "../support/objects.ts";

const SEED = 6809;
const PLAIN = { noNullPrototype: true };
const few = <T>(item: fc.Arbitrary<T>, minLength = 0) =>
  fc.array(item, { minLength, maxLength: 3 });

const word = fc.nat(0xffff);
const name = few(fc.integer({ min: 1, max: 255 }), 1).map((codes) => String.fromCharCode(...codes));
const symbols = few(fc.record({ name, value: word }, PLAIN));
const term = fc.oneof(
  word.map((value): RelocationTerm => ({ kind: "integer", value: value - 0x8000 })),
  name.map((name): RelocationTerm => ({ kind: "external", name })),
  name.map((name): RelocationTerm => ({ kind: "local", name })),
  fc.constantFrom(...OPERATORS).map((operator): RelocationTerm => ({ kind: "operator", operator })),
  fc.constant<RelocationTerm>({ kind: "base" }),
);
const relocation = fc.record(
  { offset: word, size: fc.constantFrom(0, 1, 2), terms: few(term, 1) },
  PLAIN,
);
const anySection = fc.record({
  name,
  bss: fc.boolean(),
  constant: fc.boolean(),
  locals: symbols,
  exports: symbols,
  relocations: few(relocation),
  size: word,
  code: fc.uint8Array(),
}).map((each) =>
  each.bss ? { ...each, code: new Uint8Array() } : { ...each, size: each.code.length }
);
const anyObject: fc.Arbitrary<ObjectFile> = fc.record({ sections: few(anySection) }, PLAIN);
const anyMembers = few(fc.record({ name, bytes: fc.uint8Array() }, PLAIN));

function holds<T>(values: fc.Arbitrary<T>, numRuns: number, check: (value: T) => void) {
  fc.assert(fc.property(values, check), { seed: SEED, numRuns });
}

Deno.test("an object survives writing and reading", () => {
  holds(anyObject, 300, (object) => {
    assert.deepEqual(readObject(writeObject(object)), { ok: true, object, diagnostics: [] });
  });
});

Deno.test("an archive survives writing and reading", () => {
  holds(anyMembers, 300, (members) => {
    assert.deepEqual(readArchive(writeArchive(members)), { ok: true, members, diagnostics: [] });
  });
});

Deno.test("every truncation of an object gives a diagnostic", () => {
  holds(anyObject, 100, (object) => {
    const bytes = writeObject(object);
    for (let length = 0; length < bytes.length; length++) {
      const { ok, diagnostics } = readObject(bytes.subarray(0, length), "cut.o");
      assert.equal(ok, false);
      assert.match(diagnostics[0].message, /^cut\.o: invalid file format at offset \$[0-9A-F]{4}/);
    }
  });
});

Deno.test("every truncation of an archive gives a diagnostic or its first members", () => {
  holds(anyMembers, 100, (all) => {
    const bytes = writeArchive(all);
    for (let length = 0; length < bytes.length; length++) {
      const { ok, members, diagnostics } = readArchive(bytes.subarray(0, length));
      assert.equal(diagnostics.length, ok ? 0 : 1);
      assert.deepEqual(members, all.slice(0, members.length));
      if (ok) assert.equal(writeArchive(members).length, length + 1);
    }
  });
});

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
