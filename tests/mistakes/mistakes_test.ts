// What a person at a terminal is told about a mistake. README.md gives the form of the cases.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { MemorySandbox } from "../support/memory_sandbox.ts";
import { hexOf } from "../support/objects.ts";

const FOLDER = new URL(".", import.meta.url);
const QUOTED_SOURCE = /^ *\d* \|.*\n/gm;

/** The titles that `mark` finds in a text, each with what follows it. */
function parts(text: string, mark: RegExp) {
  const [head, ...rest] = text.split(mark);
  return { head, named: rest.flatMap((name, at) => at % 2 ? [] : [[name, rest[at + 1]]]) };
}

function check(text: string) {
  const { head, named } = parts(text, /^-- (.+) --\n/m);
  const sandbox = new MemorySandbox(
    Object.fromEntries(named.map(([name, body]) => [name, body.replace(/\n*$/, "\n")])),
  );
  sandbox.terminal = true;
  let [status, said, before] = [0, "", new Map()];
  for (const line of head.split("\n").filter((each) => /^[^#]/.test(each))) {
    const [word, rest = ""] = line.split(/ (.*)/);
    if (word === "$") {
      assert.equal(status, 0, said);
      before = new Map(sandbox.files());
      const [tool, ...args] = rest.match(/'[^']*'|\S+/g)!.map((each) => each.replaceAll("'", ""));
      const result = sandbox.run(tool, args);
      [status, said] = [result.status, result.stderr.replace(QUOTED_SOURCE, "")];
    } else if (word === "says") assert.match(said, new RegExp(rest, "is"));
    else if (word === "never") assert.doesNotMatch(said, new RegExp(rest, "is"));
    else if (word === "quiet") assert.deepEqual([status, said], [0, ""]);
    else if (word === "keeps") assert.deepEqual(sandbox.files().get(rest), before.get(rest));
    else {
      assert.equal(word, "makes");
      const [name, ...bytes] = rest.split(" ");
      assert.equal(hexOf(sandbox.files().get(name)!).replaceAll(" ", ""), bytes.join(""));
    }
  }
}

for (const file of readdirSync(FOLDER).filter((name) => name.endsWith(".txt")).sort()) {
  const { named } = parts(readFileSync(new URL(file, FOLDER), "utf8"), /^== (.+)\n/m);
  for (const [name, text] of named) Deno.test(`${file}: ${name}`, () => check(text));
}
