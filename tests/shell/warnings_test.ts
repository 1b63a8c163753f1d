import assert from "node:assert/strict";
import { Session } from "./session.ts";

const OVERLAPPING = { "a.asm": " org $100\n fdb 1\n org $101\n fcb 2\n" };

function lwasm(flags: string, terminal: boolean) {
  const session = new Session(OVERLAPPING, { terminal });
  return { ...session.run(`lwasm ${flags} a.asm`), files: session.files.contents };
}

Deno.test("a terminal is shown the likely warnings, and nothing else changes", () => {
  for (const flags of ["-b", "-l", "--fatal-warnings", "--error-format=json"]) {
    const shown = lwasm(flags, true);
    assert.match(shown.stderr, /overlap/);
    assert.deepEqual({ ...shown, stderr: "" }, lwasm(flags, false));
  }
  assert.deepEqual(lwasm("--unicorns", true), lwasm("--unicorns", false));
});

Deno.test("--no-warn turns a default warning off, by its name or its group", () => {
  for (const name of ["overlap", "likely", "ALL"]) {
    assert.equal(lwasm(`--no-warn=${name}`, true).stderr, "");
  }
  assert.match(lwasm("--no-warn=unclosed", true).stderr, /overlap/);
  assert.match(lwasm("--no-warn=all --warn=overlap", true).stderr, /overlap/);
});

Deno.test("a warning that --warn named is fatal under --fatal-warnings, terminal or not", () => {
  for (const terminal of [true, false]) {
    const { status, files } = lwasm("--warn=likely --fatal-warnings", terminal);
    assert.deepEqual([status, files.has("a.out")], [1, false]);
  }
});
