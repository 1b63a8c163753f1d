import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { shellWord } from "../../cli/batch/shell_word.ts";
import { permissionsOf } from "../../scripts/tools.ts";
import { DENO, Folder, fromSource, ON_WINDOWS, run } from "../support/processes.ts";

const commandOf = (tool: string) => [DENO, ...fromSource(tool, permissionsOf(tool))];

/** `lwts` for a shell. */
export const LWTS = commandOf("lwts").map(shellWord).join(" ");

/** After this line, Deno refuses to start, so only served calls work. */
export const SERVED_ONLY = "export DENO_V8_FLAGS=--no-such-flag";

/** A test that needs a POSIX system and these programs, which CI must have. */
export function posixTest(name: string, fn: () => void | Promise<void>, programs: string[] = []) {
  const isLacking = programs.some((program) => spawnSync(program, ["--version"]).status !== 0);
  Deno.test({ name, fn, ignore: ON_WINDOWS || (isLacking && Deno.env.get("CI") !== "true") });
}

export async function until(isDone: () => unknown) {
  for (let waits = 0; !isDone(); waits++) {
    if (waits > 6000) throw new Error(`gave up waiting for ${isDone}`);
    await new Promise((done) => setTimeout(done, 10));
  }
}

/** A folder in which commands run, with no tool on PATH and a temporary folder of its own. */
export class Workshop extends Folder {
  readonly #aside = new Folder();
  readonly temporary = this.#aside.at("it's temporary");
  readonly env: Record<string, string> = { PATH: "/usr/bin:/bin", TMPDIR: this.temporary };

  constructor(files: Record<string, string | Uint8Array> = {}) {
    super(files);
    mkdirSync(this.temporary);
  }

  lwts(...args: string[]) {
    return run(DENO, [...commandOf("lwts").slice(1), ...args], { cwd: this.path, env: this.env });
  }

  shell(script: string, env: Record<string, string> = {}) {
    return run("/bin/sh", ["-c", script], { cwd: this.path, env: { ...this.env, ...env } });
  }

  exec(script: string) {
    return this.lwts("exec", "--", "sh", "-c", script);
  }

  /** As `exec`, but with the classic tools on PATH. */
  ordinary(script: string) {
    for (const tool of ["lwasm", "lwlink", "lwar", "lwobjdump"]) {
      const command = commandOf(tool).map(shellWord).join(" ");
      this.#aside.write(`bin/${tool}`, `#!/bin/sh\nunset DENO_V8_FLAGS; exec ${command} "$@"\n`);
      chmodSync(this.#aside.at("bin", tool), 0o755);
    }
    return this.shell(script, { PATH: `${this.#aside.at("bin")}:${this.env.PATH}` });
  }

  /** Starts lwts as a shell starts a job: as the head of a process group. */
  start(...args: string[]) {
    return new Deno.Command(DENO, {
      args: [...commandOf("lwts").slice(1), ...args],
      cwd: this.path,
      env: this.env,
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
      detached: true,
    }).spawn();
  }

  has(name: string) {
    return existsSync(this.at(name));
  }

  /** What lwts has left in the temporary folder. */
  leftovers() {
    return readdirSync(this.temporary);
  }

  override [Symbol.dispose]() {
    super[Symbol.dispose]();
    this.#aside[Symbol.dispose]();
  }
}
