import assert from "node:assert/strict";
import { rmSync, statSync, utimesSync } from "node:fs";
import { batch } from "../../cli/batch/command.ts";
import { Watcher } from "../../cli/batch/watch.ts";
import { PERMISSIONS } from "../../scripts/tools.ts";
import { DENO, Folder, fromSource } from "../support/processes.ts";
import { Project } from "./project.ts";

/** Builds once, and gives a function that expects a change, rebuilds, and counts the jobs run. */
function watching(project: Project, keepGoing = false) {
  const settings = { errorFormat: "lwasm", keepGoing } as const;
  const watcher = new Watcher({ path: project.list }, settings, project.host);
  const rebuild = () => {
    const outcome = watcher.rebuild();
    assert.equal(watcher.hasChanged(), false, "a build must not start another");
    return outcome?.ran;
  };
  rebuild();
  const after = (name: string, content: string) => {
    project.write(name, content);
    assert.ok(watcher.hasChanged(), name);
    return rebuild();
  };
  return { watcher, rebuild, after };
}

const object = (byte: number) => ` section code\n fcb ${byte}\n`;

Deno.test("a change reruns the jobs that read it, and those that read their outputs", () => {
  using project = new Project([
    "lwasm --obj -o @a.o @a.asm",
    "lwasm --obj -o @b.o @b.asm",
    "lwlink -r -o @out @a.o @./b.o",
    "lwasm -r -o @other @c.asm",
  ], {
    "a.asm": " include a.inc\n",
    "a.inc": object(1),
    "b.asm": " section code\n includebin b.dat\n",
    "b.dat": "A",
    "c.asm": " nop\n",
  });
  const { watcher, after } = watching(project);
  assert.equal(project.hex("out"), "0141");
  assert.deepEqual([after("a.inc", object(2)), project.hex("out")], [2, "0241"]);
  assert.deepEqual([after("b.dat", "B"), project.hex("out")], [2, "0242"]);
  assert.equal(after("a.inc", object(2) + "; a comment\n"), 1);
  project.write("unrelated", "");
  assert.equal(watcher.hasChanged(), false);
  rmSync(project.at("other"));
  assert.deepEqual([after("b.dat", "C"), project.hex("other")], [3, "12"]);
});

Deno.test("a save that keeps the size and the time is noticed", () => {
  using project = new Project(["lwasm -r -o @out @a.asm"], { "a.asm": " fcb 1\n" });
  const { watcher } = watching(project);
  const { atime, mtime } = statSync(project.at("a.asm"));
  project.write("a.asm", " fcb 2\n");
  utimesSync(project.at("a.asm"), atime, mtime);
  assert.ok(watcher.hasChanged());
});

Deno.test("an include is noticed when it appears, in any case or earlier on the path", () => {
  using project = new Project(["lwasm -r -I @new -o @out @a.asm"], { "a.asm": " include x.inc\n" });
  const { watcher, after } = watching(project);
  assert.deepEqual([after("new/X.INC", " fcb 1\n"), project.hex("out")], [1, "01"]);
  project.write("new/.x.inc.swp", "");
  assert.equal(watcher.hasChanged(), false);
  assert.deepEqual([after("x.inc", " fcb 2\n"), project.hex("out")], [1, "02"]);
});

Deno.test("the jobs after a failure wait until it is mended", () => {
  const jobs = ["lwasm -r -o @a @a.asm", "lwasm -r -o @b @b.asm"];
  using project = new Project(jobs, { "a.asm": " fcb 1\n", "b.asm": " fcb 2\n" });
  const { after } = watching(project);
  project.write("b.asm", " fcb 4\n");
  assert.deepEqual([after("a.asm", " oops\n"), project.hex("b")], [1, "02"]);
  assert.deepEqual([after("a.asm", " fcb 3\n"), project.hex("a"), project.hex("b")], [
    2,
    "03",
    "04",
  ]);
});

Deno.test("the list is watched too, and may be wrong for a while", () => {
  const first = "lwasm -r -o @a @a.asm";
  using project = new Project([first], { "a.asm": " fcb 1\n" });
  const { watcher, rebuild } = watching(project);
  project.setJobs(["lwasm 'a", first]);
  assert.deepEqual([watcher.hasChanged(), rebuild()], [true, undefined]);
  project.setJobs(["lwasm -r -o @b @a.asm", first]);
  assert.deepEqual([watcher.hasChanged(), rebuild(), project.hex("b")], [true, 1, "01"]);
});

Deno.test("after any edits, the files are those of one clean run", () => {
  const jobs = [
    "lwasm --obj -o @shared.o @0.asm",
    "lwasm --obj -o @1.o @1.asm",
    "lwlink -r -o @first @shared.o @1.o",
    "lwar -c -n @made.a @shared.o",
    "lwasm --obj -o @shared.o @2.asm",
    "lwasm --obj -o @3.o @3.asm",
    "lwar -a -n @made.a @3.o",
    "lwar -a -n @grown.a @1.o",
    "lwar -a -n @grown.a @3.o",
    "lwlink -r -o @second @shared.o @3.o",
  ];
  const sources = Object.fromEntries([0, 1, 2, 3].map((at) => [`${at}.asm`, object(at)]));
  const outputs = ["shared.o", "first", "second", "made.a", "grown.a"];
  let seed = 6809;
  const below = (limit: number) => (seed = seed * 48271 % 2147483647) % limit;
  for (const keepGoing of [false, true]) {
    using project = new Project(jobs, sources);
    const { rebuild } = watching(project, keepGoing);
    let compared = 0;
    for (let edit = 0; edit < 80; edit++) {
      const name = `${below(4)}.asm`;
      project.write(name, below(6) === 0 ? " oops\n" : object(below(3)));
      rebuild();
      const now = Object.keys(sources).map((each) => [each, project.text(each)]);
      using clean = new Project(jobs, Object.fromEntries(now));
      if (batch([clean.list], clean.host) !== 0) continue;
      for (const each of outputs) {
        assert.equal(project.hex(each), clean.hex(each), `${edit} ${each}`);
      }
      compared++;
    }
    assert.ok(compared > 10);
  }
});

Deno.test("the executable keeps watching, and reports each build", async () => {
  using folder = new Folder({ "a.asm": " fcb 1\n", jobs: "lwasm -r -o out a.asm\n" });
  const child = new Deno.Command(DENO, {
    args: [...fromSource("lwts", PERMISSIONS), "batch", "--watch", "jobs"],
    cwd: folder.path,
    stderr: "piped",
    signal: AbortSignal.timeout(60_000),
  }).spawn();
  const reader = child.stderr.pipeThrough(new TextDecoderStream()).getReader();
  const builtAs = async (hex: string) => {
    for (let text = ""; !/Ran 1 job in .* Watching/.test(text) || folder.hex("out") !== hex;) {
      const { value } = await reader.read();
      assert.ok(value, `it ended after: ${text}`);
      text += value;
    }
  };
  try {
    await builtAs("01");
    folder.write("a.asm", " fcb 2\n");
    await builtAs("02");
  } finally {
    child.kill();
    await child.status;
    await reader.cancel();
  }
});

Deno.test("a disk is refreshed at each save, and like jobs in two folders are told apart", () => {
  using project = new Project([
    "cd one && lwasm -b -o a.bin a.asm",
    "cd two && lwasm -b -o a.bin a.asm",
    "cd . && lwts image -o game.dsk one/a.bin,name=ONE.BIN two/a.bin",
  ], { "one/a.asm": " fcc /first/\n", "two/a.asm": " fcc /second/\n" });
  const { after } = watching(project);
  assert.match(project.text("game.dsk"), /first.*second|second.*first/s);
  assert.equal(after("two/a.asm", " fcc /third/\n"), 2);
  assert.match(project.text("game.dsk"), /first.*third|third.*first/s);
  assert.equal(project.stderr, "");
});
