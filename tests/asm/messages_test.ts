// Pins the full text of messages. The cases in messages/ have the form of golden cases.
// After a deliberate change, run this with UPDATE_SNAPSHOTS=1 and read the difference.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseCase } from "../support/cases.ts";
import { MemorySandbox } from "../support/memory_sandbox.ts";

const FOLDER = new URL("messages/", import.meta.url);
/** What VS Code's 6x09 extension, and the matchers for GCC and Visual Studio, look for. */
const EDITOR_PATTERNS = [
  /^([^(].*)\((\d+)\)\s*:\s*([A-Z]+)\s*:\s*(.*)$/,
  /^(.*?):(\d+):(\d*):?\s+(?:fatal\s+)?(warning|error):\s+(.*)$/,
  /^(.*)\((\d+)\)\s*:\s+(error|warning)\s+\w+\s*:\s*(.*)$/,
];

for (const name of readdirSync(FOLDER).sort()) {
  const file = new URL(name, FOLDER);
  const text = readFileSync(file, "utf8");
  Deno.test(text.slice(2, text.indexOf(".\n")), () => {
    const { steps, inputs, expected } = parseCase(name, text);
    const sandbox = new MemorySandbox(inputs);
    const said = steps.map(([tool, ...args]) => sandbox.run(tool, args).stderr);
    if (Deno.env.get("UPDATE_SNAPSHOTS")) {
      const sections = said.map((each, i) => each && `-- step/${i + 1}/stderr --\n${each}`);
      return writeFileSync(file, text.split(/^-- step\//m)[0] + sections.join(""));
    }
    assert.notEqual(said.join(""), "");
    said.forEach((stderr, i) => {
      assert.equal(
        stderr,
        Buffer.from(expected[`step/${i + 1}/stderr`] ?? "", "latin1").toString(),
      );
      const laterLines = stderr.split("\n\n").flatMap((message) => message.split("\n").slice(1));
      assert.deepEqual(
        laterLines.filter((line) => EDITOR_PATTERNS.some((it) => it.test(line))),
        [],
      );
    });
  });
}
