// Programs that some tests need. Without one, its tests are skipped, but in CI they fail.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function onPath(name: string) {
  return Deno.env.get("PATH")!.split(delimiter).map((folder) => join(folder, name)).find(
    existsSync,
  );
}

/** For a test's `ignore`. */
export function lacks(...names: string[]) {
  return !Deno.env.get("CI") && !names.every(onPath);
}

export function pathOfProgram(name: string) {
  return onPath(name) ?? assert.fail(`${name} is not on PATH`);
}
