import assert from "node:assert/strict";
import { mkdirSync, readFileSync, statSync } from "node:fs";
import { shellWord } from "../../cli/batch/shell_word.ts";
import { goldenCases, runCase } from "../support/cases.ts";
import { succeeded } from "../support/processes.ts";
import { posixTest, SERVED_ONLY, Workshop } from "./workshop.ts";

posixTest("every golden case gives its result through one lwts exec", () => {
  using shop = new Workshop();
  const cases = goldenCases();
  const script = cases.flatMap(({ inputs, steps }, index) => {
    mkdirSync(shop.at(`${index}`));
    for (const [name, bytes] of Object.entries(inputs)) shop.write(`${index}/${name}`, bytes);
    return steps.map((words, step) => {
      const log = `../${index}.${step}`;
      const mayBeServed = !words.some((word) => word === "-" || word.includes("/dev/"));
      const command = `${mayBeServed ? SERVED_ONLY : ":"}; ${words.map(shellWord).join(" ")}`;
      return `(cd ${index}; ${command} >${log}.out 2>${log}.err; echo $? >${log}.status)`;
    });
  });
  shop.write("cases.sh", script.join("\n"));
  succeeded(shop.lwts("exec", "sh", "cases.sh"));

  cases.forEach((golden, index) => {
    let step = 0;
    const read = (name: string) => readFileSync(shop.at(name));
    const produced = runCase(golden, {
      run() {
        const log = `${index}.${step++}`;
        const status = Number(read(`${log}.status`).toString());
        return { status, stdout: read(`${log}.out`), stderr: read(`${log}.err`).toString() };
      },
      files: () =>
        new Map(
          shop.names(`${index}`).filter((name) => statSync(shop.at(`${index}`, name)).isFile())
            .map((name) => [name, read(`${index}/${name}`)]),
        ),
    });
    assert.deepEqual(produced, golden.expected, golden.name);
  });
});
