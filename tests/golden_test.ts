import assert from "node:assert/strict";
import { goldenCases, runCase } from "./support/cases.ts";
import { MemorySandbox } from "./support/memory_sandbox.ts";

for (const golden of goldenCases()) {
  Deno.test(golden.name, () => {
    assert.notDeepEqual(golden.expected, {}, "the case records nothing");
    assert.deepEqual(runCase(golden, new MemorySandbox(golden.inputs)), golden.expected);
  });
}
