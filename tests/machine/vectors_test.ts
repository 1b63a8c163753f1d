import assert from "node:assert/strict";
import { differences, readVectors, type Vector } from "./vectors.ts";

/**
 * In native mode XRoar gives every indexed JSR a cycle too many, and MAME every `[address]`, so here
 * they agree by chance. The published tables and bus traces give 6 + 4.
 */
function corrected(vector: Vector): Vector {
  return vector.before.md === 1 && vector.source === "jsr [$3010]"
    ? { ...vector, cycles: 10 }
    : vector;
}

for (const kind of ["6809", "6309-emulation", "6309-native"]) {
  for (const file of [kind, `${kind}-more`]) {
    Deno.test(`every step in ${file} leaves the recorded state in the recorded time`, () => {
      const vectors = readVectors(new URL(`vectors/${file}.jsonl.gz`, import.meta.url));
      assert(vectors.length > 1000);
      const wrong = vectors.flatMap((vector) =>
        differences(corrected(vector), kind === "6809" ? "6809" : "6309").map((difference) =>
          `${vector.source}: ${difference}`
        )
      );
      assert.deepEqual(wrong.slice(0, 20), []);
    });
  }
}
