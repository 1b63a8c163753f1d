import assert from "node:assert/strict";
import { assemble, diskFiles, machine } from "../../mod.ts";

const program = assemble({ inputs: [`${import.meta.dirname}/decimal.asm`], files: diskFiles() });

Deno.test("decimal spells every 16-bit number", () => {
  const m = machine({ cpu: "6809" }).load(program);
  for (let number = 0; number <= 0xffff; number++) {
    Object.assign(m.registers, { d: number, x: 0x1000 });
    m.call("decimal");
    assert.equal(String.fromCharCode(...m.memory.subarray(0x1000, m.registers.x)), `${number}`);
  }
});
