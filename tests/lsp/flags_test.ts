import assert from "node:assert/strict";
import { flagsOf } from "../../lib/cpu/flags.ts";
import { INSTRUCTIONS } from "../../lib/cpu/instructions.ts";

function affected(mnemonic: string, postbyte = 0) {
  const effects = flagsOf(INSTRUCTIONS.find((each) => each.mnemonic === mnemonic)!, postbyte)!;
  return [effects.changed, effects.cleared, effects.set, effects.undefined].join("/");
}

Deno.test("no instruction that computes is missing from the table of flags", () => {
  const keepers =
    /^(l?b..|abx|nop|sync|jmp|jsr|rts|lea[su]|p(sh|ul)[su]w?|tfr|exg|ldmd|stbt|orcc)$/;
  const missing = INSTRUCTIONS.filter(({ mnemonic, syntax, extension }) =>
    !extension && !syntax.startsWith("block") && !keepers.test(mnemonic) &&
    !["hcf", "rhf", "reset"].includes(mnemonic) && affected(mnemonic) === "///"
  );
  assert.deepEqual(missing.map(({ mnemonic }) => mnemonic), []);
});

Deno.test("an operand that names flags or CC decides what is affected", () => {
  assert.equal(affected("andcc", 0xfe), "/C//");
  assert.equal(affected("cwai", 0xef), "/I/E/");
  assert.equal(affected("tfr", 0x8a), "EFHINZVC///");
  assert.equal(affected("tfr", 0xa8), "///");
  assert.equal(affected("exg", 0xa8), "EFHINZVC///");
  assert.equal(affected("pshs", 0x01), "///");
  assert.equal(affected("ldbt", 0x02), "Z///");
  assert.equal(affected("ldbt", 0x42), "///");
});
