// What only a real process shows: its streams, its exit status and its terminal.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { VERSION } from "../../lib/version.ts";
import { shellWord } from "../../cli/batch/shell_word.ts";
import { DENO, Folder, fromSource, run, succeeded } from "../support/processes.ts";

const LWASM = fromSource("lwasm", ["--allow-all"]);

Deno.test("lwasm assembles standard input, and lists on standard output", () => {
  using folder = new Folder();
  const { status, stdout } = spawnSync(DENO, [...LWASM, "--raw", "-l", "-oout", "-"], {
    cwd: folder.path,
    input: " lda #1\r\n",
    encoding: "utf8",
  });
  assert.deepEqual([status, folder.hex("out")], [0, "8601"]);
  assert.match(stdout, /^0000 8601 .* lda #1\n$/);
});

Deno.test("lwasm --version names both releases, and --help the options", () => {
  using folder = new Folder();
  const said = (flag: string) => succeeded(run(DENO, [...LWASM, flag], { cwd: folder.path })).text;
  assert.equal(said("--version"), `lwasm from lwtools 4.25 (compatible: lwts ${VERSION})\n`);
  assert.match(said("--help"), /^Usage: lwasm .*--fatal-warnings.*--error-format/s);
  assert.deepEqual(folder.names(), []);
});

Deno.test("an error goes to a pipe without colour, and leaves no output", () => {
  using folder = new Folder({ "a.asm": " lda #300\n" });
  const outcome = run(DENO, [...LWASM, "a.asm"], { cwd: folder.path, env: { NO_COLOR: "" } });
  assert.deepEqual([outcome.status, outcome.text, folder.names()], [1, "", ["a.asm"]]);
  assert.match(outcome.stderr, /^a\.asm\(1\) : ERROR : Byte overflow\n[ -~\n]*$/);
});

// The `script` of util-linux lends a command a terminal.
const hasScript = /util-linux/.test(String(spawnSync("script", ["--version"]).stdout));

Deno.test("a terminal gets colour, unless NO_COLOR is set", { ignore: !hasScript }, () => {
  using folder = new Folder({ "a.asm": " lda #300\n" });
  const command = [DENO, ...LWASM, "a.asm"].map(shellWord).join(" ");
  const shown = (NO_COLOR: string) =>
    run("script", ["-qc", command, "/dev/null"], { cwd: folder.path, env: { NO_COLOR } }).text;
  assert.ok(shown("").includes("\x1b[1;31ma.asm(1) : ERROR : Byte overflow\x1b[0m"));
  assert.match(shown("1"), /^a\.asm\(1\) : ERROR : Byte overflow\r\n[ -~\r\n]*$/m);
});
