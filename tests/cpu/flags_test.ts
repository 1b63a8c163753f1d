import assert from "node:assert/strict";
import { flagsOf } from "../../lib/cpu/flags.ts";
import { INSTRUCTIONS } from "../../lib/cpu/instructions.ts";
import { everyForm } from "./forms.ts";
import { bytesOf, trial } from "./trials.ts";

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

Deno.test("the simulator clears, sets and keeps the flags that the table says", () => {
  const mask = (letters: string) =>
    [...letters].reduce((all, each) => all | 0x80 >> "EFHINZVC".indexOf(each), 0);
  for (
    const line of everyForm("6309").filter((line) =>
      !/[[+-]|[abdefw\d],[xyus]$/.test(line) || /^tfm|^\w+r /.test(line)
    )
  ) {
    const bytes = bytesOf(line, "6309");
    const instruction = INSTRUCTIONS.find(({ mnemonic }) => line.startsWith(`${mnemonic} `))!;
    const effects = flagsOf(instruction, bytes[bytes[0] >> 1 === 8 ? 2 : 1]);
    if (!effects) continue;
    const known = ~mask(effects.changed + effects.undefined) & 0xff;
    for (const [cc, d] of [[0, 0], [0, 0x8080], [0xff, 0], [0xff, 0x0101]]) {
      const expected = cc & ~mask(effects.cleared) | mask(effects.set);
      const actual = trial(bytes, "6309", { cc, d, w: d & 0xff }, 0x81).registers.cc;
      assert.equal(actual & known, expected & known, line);
    }
  }
});
