// docs/messages.md lists every message, and each of its examples gives its warning.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { MESSAGES } from "../../lib/diagnostics/catalogue.ts";
import { WARNING_NAMES, warningsNamed } from "../../lib/diagnostics/warnings.ts";
import { lwasm, program } from "../support/assembly.ts";

const MANUAL = readFileSync(new URL("../../docs/messages.md", import.meta.url), "utf8");
const ROWS = MANUAL.split("\n").map((line) =>
  line.split(/(?<!\\)\|/).slice(1).map((cell) => cell.trim().replaceAll("\\|", "|"))
);
const quoted = (text: string) => [...text.matchAll(/`(.*?)`/g)].map((match) => match[1]);

Deno.test("the manual has the number and the code of each message, and no others", () => {
  const listed = ROWS.filter(([number]) => /^\d+$/.test(number));
  assert.deepEqual(
    Object.fromEntries(listed.map(([number, code]) => [quoted(code)[0], Number(number)])),
    Object.fromEntries(Object.entries(MESSAGES).map(([code, [number]]) => [code, number])),
  );
  assert.deepEqual(WARNING_NAMES.filter((name) => !MANUAL.includes(`\`${name}\``)), []);
});

Deno.test("each example in the manual gives its warning, in the group that is named", () => {
  const rows = ROWS.filter(([, , group]) => /^`(likely|all)`$/.test(group));
  const numbered = Object.values(MESSAGES).filter(([number]) => number >= 1500);
  assert.ok(rows.length >= numbered.length);
  for (const [, code, group, example] of rows) {
    const [name] = quoted(code);
    const [lines, flags = ""] = example.split(", with ");
    const text = quoted(lines).join(" : ");
    const source = lines.endsWith("not indented") ? text : program(text);
    const options = [`--warn=${name}`, "--error-format=json", ...quoted(flags)];
    const { stderr } = lwasm(source, options, { "end.inc": " end" });
    assert.equal(JSON.parse(stderr).code, name);
    assert.equal(warningsNamed("likely").some((each) => each === name), group === "`likely`", name);
  }
});
