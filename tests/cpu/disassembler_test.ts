import assert from "node:assert/strict";
import { disassemble } from "../../lib/cpu/disassembler.ts";
import { decode, formsOf } from "../../lib/cpu/forms.ts";
import { everyForm } from "./forms.ts";
import { bytesOf, ORIGIN } from "./trials.ts";

function textOf(bytes: Uint8Array) {
  return disassemble(decode(bytes, 0, "6309")!, ORIGIN, (address) => `$${address.toString(16)}`);
}

Deno.test("each opcode that the assembler can write decodes, to its own size", () => {
  for (const cpu of ["6809", "6309"] as const) {
    const seen = new Set<number>();
    for (const line of everyForm(cpu)) {
      const bytes = bytesOf(line, cpu);
      for (let at = 0; at < bytes.length;) {
        const { form, size } = decode(bytes, at, cpu) ?? assert.fail(line);
        seen.add(form.opcode);
        at += size;
      }
    }
    assert.equal(seen.size, formsOf(cpu).size);
  }
});

Deno.test("a disassembled instruction assembles to the same bytes", () => {
  // The text does not say how wide an offset is.
  for (const line of everyForm("6309").filter((line) => !/[<>](6|\*)/.test(line))) {
    const bytes = bytesOf(line, "6309");
    const { size } = decode(bytes, 0, "6309")!;
    assert.deepEqual(bytesOf(textOf(bytes), "6309"), bytes.slice(0, size), line);
  }
});

Deno.test("offsets are shown with their sign, and those from PC as addresses", () => {
  for (
    const line of ["lda -3,x", "lda -100,y", "lda [-1000,u]", "leax $1ff0,pcr", "ldb $5000,pcr"]
  ) {
    assert.equal(textOf(bytesOf(line, "6309")), line);
  }
});
