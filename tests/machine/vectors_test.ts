import assert from "node:assert/strict";
import { differences, readVectors } from "./vectors.ts";

for (const kind of ["6809", "6309-emulation", "6309-native"]) {
  for (const file of [kind, `${kind}-more`]) {
    Deno.test(`every step in ${file} leaves the recorded state in the recorded time`, () => {
      const vectors = readVectors(new URL(`vectors/${file}.jsonl.gz`, import.meta.url));
      assert(vectors.length > 1000);
      const wrong = vectors.flatMap((vector) =>
        differences(vector, kind === "6809" ? "6809" : "6309").map((difference) =>
          `${vector.source}: ${difference}`
        )
      );
      assert.deepEqual(wrong.slice(0, 20), []);
    });
  }
}
