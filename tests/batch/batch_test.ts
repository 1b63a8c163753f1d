import assert from "node:assert/strict";
import { linkSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { CachedDisk } from "../../cli/batch/cached_disk.ts";
import { batch } from "../../cli/batch/command.ts";
import { parseJobList } from "../../cli/batch/job_list.ts";
import { Runner, summarize } from "../../cli/batch/runner.ts";
import { COMMANDS } from "../../cli/commands/mod.ts";
import { PERMISSIONS } from "../../scripts/tools.ts";
import { DENO, Folder, fromSource, ON_WINDOWS, run, succeeded } from "../support/processes.ts";
import { Project } from "./project.ts";

const SOURCES = { "a.asm": " fcb 1\n", "bad.asm": " lda nowhere\n" };
const WITH_FAILURE = ["lwasm -r -o @1 @a.asm", "lwasm -r -o @2 @bad.asm", "lwasm -r -o @3 @a.asm"];
/** Sources whose raw output is itself source. */
const GENERATORS = {
  "one.asm": ' fcc " fcb 1"\n',
  "two.asm": ' fcc " fcb 2"\n',
  "main.asm": " include gen.inc\n",
};

const jobsOf = ({ list }: Project) => parseJobList(Deno.readFileSync(list), list).jobs;
const outputsOf = (project: Project) => project.names().filter((name) => /^\d$/.test(name));

Deno.test("files and messages are those of the lines run one by one", () => {
  const jobs = [
    "lwasm --obj -l -o @a.o @a.asm",
    "lwasm --obj -DN=2 -o @b.o @b.asm",
    "lwar -c -n @lib.a @b.o",
    "lwar -l @lib.a",
    "lwlink -r -o @1 @a.o @lib.a",
    "lwlink -r -o @2 @a.o",
  ];
  using project = new Project(jobs, {
    "defs.inc": " ifndef N\nN equ 1\n endc\n section code\n fcb N\n",
    "a.asm": " include defs.inc\nb import\n fdb b\n",
    "b.asm": " include defs.inc\n export b\nb rts\n",
  });
  const status = batch([project.list], project.host);
  const together = [status, project.stdout, project.stderr, project.hex("1")];
  project.stdout = project.stderr = "";
  const statuses = jobsOf(project).map(({ tool, args }) => COMMANDS.get(tool)!(args, project.host));
  assert.deepEqual(statuses, [0, 0, 0, 0, 0, 1]);
  assert.deepEqual(together, [1, project.stdout, project.stderr, "0100040239"]);
});

Deno.test("the first failure ends the list, unless --keep-going", () => {
  using project = new Project(WITH_FAILURE, SOURCES);
  assert.equal(batch([project.list], project.host), 1);
  assert.deepEqual(outputsOf(project), ["1"]);
  assert.equal(batch(["--keep-going", project.list], project.host), 1);
  assert.deepEqual(outputsOf(project), ["1", "3"]);
});

Deno.test("nothing runs if any line of the list is wrong", () => {
  using project = new Project(["lwasm -r -o @1 @a.asm", "rm @a.asm"], SOURCES);
  assert.equal(batch(["-k", project.list], project.host), 1);
  assert.match(project.stderr, /lwts\.jobs\(2\) : ERROR : 'rm' is not lwasm, lwlink or lwar/);
  assert.deepEqual(project.names(), ["a.asm", "bad.asm", "lwts.jobs"]);
});

Deno.test("the list or one job can have standard input, but not both", () => {
  using project = new Project(["lwasm -r -o @1 -"]);
  project.stdin = " fcb 7\n";
  assert.equal(batch([project.list], project.host), 0);
  assert.equal(project.hex("1"), "07");
  project.stdin = project.text("lwts.jobs");
  assert.equal(batch(["-"], project.host), 1);
  assert.match(project.stderr, /cannot read standard input when the job list comes from there/);
  assert.equal(project.hex("1"), "07");
});

Deno.test("an empty list succeeds, and a missing one does not", () => {
  using project = new Project([]);
  assert.deepEqual([batch([project.list], project.host), project.stderr], [0, ""]);
  for (const args of [[project.at("absent")], ["--watch", project.at("absent")], [], ["a", "b"]]) {
    project.stderr = "";
    assert.equal(batch(args, project.host), 1);
    assert.match(project.stderr, /Cannot open|job list given/);
  }
});

Deno.test("--error-format applies to the jobs that name none", () => {
  using project = new Project(["lwasm @bad.asm", "lwasm --error-format=lwasm @bad.asm"], SOURCES);
  batch(["-k", "--error-format=gcc", project.list], project.host);
  assert.match(project.stderr, /bad\.asm:1: error: [^]*bad\.asm\(1\) : ERROR/);
});

Deno.test("a job sees a file that an earlier one rewrote, under any of its names", () => {
  for (const name of ["gen.inc", "sub/../gen.inc", ...ON_WINDOWS ? [] : ["soft", "hard"]]) {
    using project = new Project([
      "lwasm -r -o @1 @main.asm",
      `lwasm -r -o @${name} @two.asm`,
      "lwasm -r -o @2 @main.asm",
    ], { ...GENERATORS, "gen.inc": " fcb 1", "sub/file": "" });
    if (name === "soft") symlinkSync("gen.inc", project.at(name));
    if (name === "hard") linkSync(project.at("gen.inc"), project.at(name));
    assert.equal(batch([project.list], project.host), 0, project.stderr);
    assert.deepEqual([project.hex("1"), project.hex("2")], ["01", "02"], name);
  }
});

Deno.test("a job finds a file that an earlier one put first on the search path", () => {
  const cases = [
    { output: "gen.inc", link: [] },
    ...ON_WINDOWS ? [] : [
      { output: "target", link: ["target", "gen.inc"] },
      { output: "link", link: ["gen.inc", "link"] },
    ],
  ];
  for (const { output, link: [target, link] } of cases) {
    using project = new Project([
      "lwasm -r -I @later -o @1 @main.asm",
      `lwasm -r -o @${output} @two.asm`,
      "lwasm -r -I @later -o @2 @main.asm",
    ], { ...GENERATORS, "later/gen.inc": " fcb 1" });
    if (link) symlinkSync(target, project.at(link));
    assert.equal(batch([project.list], project.host), 0, project.stderr);
    assert.deepEqual([project.hex("1"), project.hex("2")], ["01", "02"], output);
  }
});

Deno.test("a file is read once until it is written", () => {
  using folder = new Folder({ file: "old" });
  const disk = new CachedDisk();
  const first = disk.read(folder.at("file"));
  disk.write(folder.at("other"), "x");
  assert.equal(disk.read(folder.at("file")), first);
  disk.write(folder.at("file"), "new");
  assert.equal(new TextDecoder().decode(disk.read(folder.at("file"))), "new");
});

Deno.test("an output that comes out the same still gets a new time, for make", () => {
  using project = new Project(["lwasm -r -o @1 @a.asm"], { ...SOURCES, "1": "\x01" });
  utimesSync(project.at("1"), 1e9, 1e9);
  assert.equal(batch([project.list], project.host), 0);
  assert.ok(statSync(project.at("1")).mtimeMs > 1e12);
  assert.equal(project.hex("1"), "01");
});

Deno.test("an output that is also an input is refused in a batch too", () => {
  using project = new Project(["lwasm -r -o @1 @a.asm", "lwasm -r -o @./a.asm @a.asm"], SOURCES);
  assert.equal(batch([project.list], project.host), 1);
  assert.equal(project.text("a.asm"), SOURCES["a.asm"]);
});

Deno.test("progress fits the terminal, and makes way for messages", () => {
  using project = new Project(WITH_FAILURE, SOURCES);
  const runner = new Runner({ errorFormat: "lwasm", keepGoing: false, columns: 20 }, project.host);
  const files = new CachedDisk();
  const outcome = runner.run(jobsOf(project), { offer: (_job, run) => run(files) });
  const shown = project.stderr.split("\r");
  assert.deepEqual(shown.slice(1, 4), [
    "[1/3] lwasm 1 a.asm",
    "[2/3] lwasm 2 bad.a",
    " ".repeat(19),
  ]);
  assert.ok(shown[4].startsWith(project.path));
  assert.equal(
    summarize({ ...outcome, milliseconds: 50 }),
    "Ran 2 of 3 jobs in 0.05 s; failed: line 2",
  );
});

Deno.test("the executable runs jobs in the current folder, and explains its commands", () => {
  using folder = new Folder({ ...SOURCES, "lists/all": "lwasm -r -o out a.asm\n" });
  // With an empty cache, any package that Deno fetched would show on standard error.
  const env = { DENO_DIR: folder.at("cache") };
  const lwts = (...args: string[]) =>
    run(DENO, [...fromSource("lwts", PERMISSIONS), ...args], { cwd: folder.path, env });
  assert.equal(succeeded(lwts("batch", "lists/all")).stderr, "");
  assert.equal(folder.hex("out"), "01");
  assert.match(succeeded(lwts("--help")).text, /batch[^]*lsp/);
  assert.match(succeeded(lwts("--version")).text, /^lwts \d+\.\d+\.\d+ /);
  const { status, stderr } = lwts("bacth");
  assert.deepEqual([status, stderr], [1, "Unknown command 'bacth'\n  help: did you mean batch?\n"]);
});

Deno.test("a job with a folder finds and names its files from there", () => {
  using project = new Project([
    "cd sub && lwasm -r -o ../gen.inc ../one.asm",
    "cd . && lwasm -r -o 1 main.asm",
    "cd sub && lwasm -r -o absent/2 ../main.asm",
  ], { ...GENERATORS, "sub/.keep": "" });
  assert.equal(batch([project.list], project.host), 1);
  assert.equal(project.hex("1"), "01");
  assert.match(project.stderr, /^Cannot write 'absent\/2'/);
});
