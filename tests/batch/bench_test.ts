import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { KINDS, program, sizeChain } from "../../scripts/bench/workloads.ts";
import { ROOT } from "../../scripts/deno.ts";
import { posixTest } from "../exec/workshop.ts";
import { lwasm } from "../support/assembly.ts";
import { DENO, Folder, ON_WINDOWS, run } from "../support/processes.ts";

function assembled(source: string) {
  const { stderr, output } = lwasm(source);
  assert.equal(stderr, "");
  return output!;
}

/** Runs the benchmark against a reference whose tools are all one shell script. */
function benchAgainst(folder: Folder, script: string, args: string[]) {
  for (const tool of ["lwasm", "lwlink", "lwar"]) {
    folder.write(`bin/${tool}`, `#!/bin/sh\n${script}\n`);
    chmodSync(folder.at("bin", tool), 0o755);
  }
  const bench = [join(ROOT, "scripts/bench.ts"), "--reference=bin", "--runs=1", ...args];
  return run(DENO, ["run", "--allow-all", ...bench], {
    cwd: folder.path,
    env: { INIT_CWD: folder.path },
  });
}

Deno.test("each kind of workload is a valid program, across an ORG", () => {
  for (const kind of KINDS) assert.ok(assembled(program(kind, 8100)).length > 8100, kind);
});

Deno.test("each link of the size chain holds the size of the next", () => {
  assert.deepEqual([...assembled(sizeChain(3))], [0xa6, 2, 0xa6, 2, 0xa6, 1, 0x12, 0x39]);
});

Deno.test({
  name: "the benchmark fails unless the reference gives the same bytes, and restores the outputs",
  ignore: ON_WINDOWS,
  fn() {
    using folder = new Folder({
      "a.asm": " fcc /A/\n",
      jobs: "lwasm -r -o out a.asm\n",
      out: "old",
    });
    for (
      const [script, status, expected] of [
        ["printf A > out", 0, /× (faster|slower).*\| equal /],
        ["printf B > out", 1, /DIFFERENT: out/],
        ["true", 1, /DIFFERENT: out/],
        ["exit 3", 1, /bench: the reference failed/],
      ] as const
    ) {
      const outcome = benchAgainst(folder, script, [
        "--jobs=jobs",
        "project-batch",
        "project-exec",
      ]);
      assert.match(outcome.text + outcome.stderr, expected);
      assert.deepEqual([outcome.status, folder.text("out")], [status, "old"]);
    }
  },
});

posixTest("the rows for make compare what it builds, and leave the tree clean", () => {
  using folder = new Folder({
    "tree/a.asm": " fcc /A/\n",
    "tree/src/Makefile": "all:\n\tmkdir ../out\n\tlwasm -r -o ../out/a ../a.asm\n",
  });
  const clean = folder.names("tree");
  for (
    const [text, status, expected] of [["A", 0, /\| equal /], ["B", 1, /DIFFERENT: a /]] as const
  ) {
    const args = ["--make=tree/src", "--tree=tree", `--before=${ROOT}`, "make", "--skip=make-s"];
    const outcome = benchAgainst(folder, `printf ${text} >../out/a`, args);
    assert.match(outcome.text, /-- \|\n\| lwts make -j2 .*; now [\d.]+×.*\n$/);
    assert.match(outcome.text, expected);
    assert.deepEqual([outcome.status, folder.names("tree")], [status, clean]);
  }
}, ["make"]);
