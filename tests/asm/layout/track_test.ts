import assert from "node:assert/strict";
import fc from "npm:fast-check@4";
import { Track } from "../../../lib/asm/layout/track.ts";

const step = fc.oneof(
  fc.record({ bounds: fc.constantFrom([2, 3], [2, 4], [3, 5], [0, 0]) }),
  fc.record({ settle: fc.nat(), size: fc.nat(300) }),
  fc.record({ ask: fc.tuple(fc.nat(), fc.nat()) }),
);

interface Entry {
  least: number;
  greatest: number;
  open: boolean;
}

const sum = (entries: Entry[], part: (entry: Entry) => number) =>
  entries.reduce((total, entry) => total + part(entry), 0);

function compare(track: Track, model: Entry[], after: number, last: number) {
  const range = model.slice(after + 1, last + 1);
  assert.deepEqual(track.totals(after, last), {
    count: sum(range, ({ open }) => Number(open)),
    least: sum(range, ({ least }) => least),
    greatest: sum(range, ({ greatest }) => greatest),
    unbounded: sum(range, ({ open, greatest }) => Number(open && greatest === 0)),
  });
  const root = model.slice(0, last + 1).findLastIndex(({ open }) => open);
  const constant = sum(model.slice(root + 1, last + 1), ({ least }) => least);
  const terms = [{ atom: { kind: "position", track, index: root }, factor: 1 }];
  assert.deepEqual(track.valueOf(last), root < 0 ? constant : { constant, terms });
  assert.equal(track.lastOpen(last), root);
}

Deno.test("a track agrees with a plain list, whatever is opened, settled and asked", () => {
  const agrees = fc.property(fc.array(step, { maxLength: 150, size: "max" }), (steps) => {
    const track = new Track();
    const model: Entry[] = [];
    for (const step of steps) {
      if ("bounds" in step) {
        const [least, greatest] = step.bounds;
        assert.equal(track.open(least, greatest).index, model.length);
        model.push({ least, greatest, open: true });
      } else if ("ask" in step) {
        const [after, last] = step.ask.map((n) => n % (model.length + 1) - 1).sort((a, b) => a - b);
        compare(track, model, after, last);
      } else if (model[step.settle % model.length]?.open) {
        const index = step.settle % model.length;
        track.settle(index, step.size);
        model[index] = { least: step.size, greatest: step.size, open: false };
      }
    }
    model.forEach((_, last) => compare(track, model, -1, last));
  });
  fc.assert(agrees, { seed: 6809, numRuns: 60 });
});
