import assert from "node:assert/strict";
import fc from "npm:fast-check@4";
import { readArchive, writeArchive } from "../../mod.ts";
import { few, holds, name, PLAIN } from "../support/properties.ts";

const anyMembers = few(fc.record({ name, bytes: fc.uint8Array() }, PLAIN));

Deno.test("an archive survives writing and reading", () => {
  holds(anyMembers, 300, (members) => {
    assert.deepEqual(readArchive(writeArchive(members)), { ok: true, members, diagnostics: [] });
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
