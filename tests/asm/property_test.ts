import assert from "node:assert/strict";
import fc from "npm:fast-check@4";
import { OPERATIONS } from "../../lib/asm/parse/operations.ts";
import { ASSEMBLER_FORMATS } from "../../lib/asm/model/settings.ts";
import { generateProject } from "../../scripts/differential/generator.ts";
import { assembled, lwasm } from "../support/assembly.ts";
import { goldenCases, latin1 } from "../support/cases.ts";

// For a long search by hand: FUZZ_RUNS=100000 FUZZ_SEED=1 deno test -A tests/asm/property_test.ts
const RUNS = {
  seed: Number(Deno.env.get("FUZZ_SEED") ?? 6809),
  numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 400),
};

const goldenSources = goldenCases().flatMap(({ inputs }) =>
  Object.entries(inputs).filter(([name]) => name.endsWith(".asm")).map(([, bytes]) => latin1(bytes))
);
const source = fc.oneof(
  fc.nat().map((seed) => Object.values(generateProject(seed).files)[0].join("\n")),
  fc.constantFrom(...goldenSources),
);
const insertion = fc.oneof(
  fc.constantFrom(..."\n\n\t ,,#<>[]()'\"\\{}%$@?!*./&|^~:;=-+019\0\xa0\xff"),
  fc.constantFrom("-1", "$7FFFFFFF", "$80000000", "/0", "L0", "K1", "\\1", ",pcr", "?rts", "*-"),
  fc.constantFrom(...OPERATIONS.keys()).map((name) => ` ${name} `),
  fc.tuple(
    fc.constantFrom("", "", "L0", "K1", "new", "a@", "!"),
    fc.constantFrom(...[...OPERATIONS].filter(([, it]) => it.directive).map(([name]) => name)),
    fc.constantFrom("", "L1", "*", ".", "K2", "new", "1,L2", "-1", ">", "code", '"a.asm"'),
  ).map((fields) => `\n${fields.join(" ")}\n`),
);
const edit = fc.record({ at: fc.noBias(fc.nat()), drop: fc.nat(6), insertion });
const mutated = fc.tuple(source, fc.array(edit, { minLength: 1, maxLength: 3 })).map((
  [text, edits],
) =>
  edits.reduce((text, { at, drop, insertion }) => {
    at %= text.length + 1;
    // A whole line goes between two others, so that the program often stays valid.
    if (/^\n./.test(insertion)) [at, drop] = [text.lastIndexOf("\n", at) + 1, 0];
    return text.slice(0, at) + insertion + text.slice(at + drop);
  }, text)
);
const PRAGMAS = "noforwardrefmax autobranchlength undefextern newsource m80ext asm09 qrts " +
  "cescapes export nosymbolcase condundefzero operandsizewarning testmode cd ct 6809";
const REPORTS = "-l -s -m --symbol-dump --unicorns --warn=all --error-format=json";
const flags = fc.tuple(
  fc.constantFrom(...ASSEMBLER_FORMATS, "obj", "obj", "os9").map((name) => [`--format=${name}`]),
  fc.subarray(PRAGMAS.split(" ").map((name) => `--pragma=${name}`), { maxLength: 3 }),
  fc.subarray(REPORTS.split(" ")),
  fc.constantFrom([], [], [], [], ["-P"], ["--depend"]),
).map((groups) => groups.flat());

Deno.test("a damaged source gives an output or a message, in every format and report", () => {
  const survives = fc.property(mutated, flags, (text, flags) => {
    const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
    const { status, stdout, stderr } = lwasm(bytes, flags);
    assert.doesNotMatch(stderr, /internal error/);
    assert.doesNotMatch(stdout + stderr, /NaN|\[object /);
    assert.ok(status === 0 || (status === 1 && stderr + stdout !== ""));
  });
  fc.assert(survives, RUNS);
});

/** Where the instruction at `at` leads, and where it ends. */
function decode(bytes: Uint8Array, at: number, indexed: boolean) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const prefixed = bytes[at] === 0x10;
  let next = at + (prefixed ? 2 : 1);
  if (indexed) assert.equal(bytes[next] & 0xee, 0x8c);
  const long = indexed ? bytes[next++] & 1 : prefixed || bytes[at] === 0x16 || bytes[at] === 0x17;
  const end = next + (long ? 2 : 1);
  return { end, target: end + (long ? view.getInt16(next) : view.getInt8(next)) };
}

const LEADING = ["bra @", "beq @", "bsr @", "lbne @", "leax @,pcr", "ldy @,pcr", "lda [@,pcr]"];
const line = fc.record({
  text: fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...LEADING) },
    { weight: 2, arbitrary: fc.constantFrom("lda @", "ldx K,y", "rmb K", "align 4", "ldb @-L0,u") },
    { weight: 1, arbitrary: fc.integer({ min: 90, max: 130 }).map((size) => `rmb ${size}`) },
  ),
  to: fc.noBias(fc.nat()),
});

Deno.test("every branch and PCR operand reaches its label, however sizes are chosen", () => {
  const reaches = fc.property(
    fc.array(line, { minLength: 1, maxLength: 30, size: "max" }),
    fc.constantFrom("forwardrefmax", "noforwardrefmax", "noforwardrefmax"),
    fc.constantFrom(0, 0x70, 0x1000),
    fc.nat(130),
    (lines, pragma, origin, constant) => {
      const targetOf = (to: number) => `L${to % (lines.length + 1)}`;
      const body = lines.map(({ text, to }, i) => `L${i}: ${text.replace("@", targetOf(to))}`);
      const { bytes, symbols } = assembled(
        [`org ${origin}`, ...body, `L${lines.length}: rts`, `K: equ ${constant}`].join(" : "),
        { pragmas: [pragma, "autobranchlength"] },
      );
      const offset = (label: string) => symbols.get(label)! - origin;
      lines.forEach(({ text, to }, i) => {
        if (!LEADING.includes(text)) return;
        assert.deepEqual(decode(bytes, offset(`L${i}`), text.includes("pcr")), {
          end: offset(`L${i + 1}`),
          target: offset(targetOf(to)),
        });
      });
    },
  );
  fc.assert(reaches, RUNS);
});
