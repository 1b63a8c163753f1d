import assert from "node:assert/strict";
import { timeOfCode } from "../../lib/cpu/timing.ts";
import { editing } from "../lsp/editor.ts";
import { everyForm, pragmasFor } from "./forms.ts";
import { bytesOf, measuredTime, PROCESSORS } from "./trials.ts";

for (const { name, cpu, native } of PROCESSORS) {
  Deno.test(`the time of every form is what the simulator takes on ${name}`, () => {
    const forms = everyForm(cpu);
    assert(forms.length > 1500);
    for (const line of forms) {
      const openEnded = /^(sync|c?wai|tfm|copy|tfr[a-z]|imp|exp)/.test(line);
      const measured = { ...measuredTime(line, cpu, native), openEnded };
      assert.deepEqual({ line, ...timeOfCode(bytesOf(line, cpu), cpu, native) }, {
        line,
        ...measured,
      });
    }
  });
}

for (const cpu of ["6809", "6309"] as const) {
  Deno.test(`the editor's hint for every form of the ${cpu} shows that time`, async () => {
    const forms = everyForm(cpu);
    await using editor = await editing(
      [`pragma ${pragmasFor(cpu)}`, ...forms].map((line) => ` ${line}`).join("\n"),
    );
    const hints = await editor.about("inlayHint");
    assert.deepEqual(
      hints.map(({ position, label }) =>
        `${forms[position.line - 1]}: ${/[[(]([\d+-]+)[\])]\s*$/.exec(label)?.[1]}`
      ),
      forms.map((line) => {
        const { least, most, openEnded } = timeOfCode(bytesOf(line, cpu), cpu, cpu === "6309")!;
        return `${line}: ${least}${most > least ? `-${most}` : ""}${openEnded ? "+" : ""}`;
      }),
    );
  });
}

function times(line: string) {
  return PROCESSORS.map(({ cpu, native }) => {
    const time = timeOfCode(bytesOf(line, "6309"), cpu, native);
    return time ? `${time.least}-${time.most}${time.openEnded ? "+" : ""}` : "none";
  }).join(" ");
}

Deno.test("the times that listings have wrong are right", () => {
  assert.equal(times("pshs #$ff"), "17-17 17-17 16-16");
  assert.equal(times("tsx"), "6-6 6-6 4-4");
  assert.equal(times("tab"), "8-8 8-8 5-5");
  assert.equal(times("rti"), "6-15 6-15 6-17");
  assert.equal(times("sync"), "4-4+ 4-4+ 3-3+");
  assert.equal(times("cwai #$ef"), "20-20+ 20-20+ 22-22+");
  assert.equal(times("lbeq *"), "5-6 5-6 5-5");
});

Deno.test("a line with a branch around an RTS, or with a system call, has the time of each path", () => {
  assert.equal(times("pragma qrts\n beq ?rts"), "3-8 3-8 3-7");
  assert.equal(times("swi2\n fcb $10"), "20-20 20-20 22-22");
});

Deno.test("code that a processor lacks has no time on it", () => {
  assert.equal(times("ldw #1"), "none 4-4 4-4");
  assert.equal(times("lda e,x"), "none 5-5 5-5");
  assert.equal(times("tfr w,d"), "none 6-6 4-4");
  assert.equal(times("fcb $86"), "none none none");
});
