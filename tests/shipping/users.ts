import { cpSync } from "node:fs";
import { Folder, ON_WINDOWS, systemPath } from "../support/processes.ts";

/** A user with no Deno, who has been given the files in `dist`. */
export function userOf(dist: string) {
  const home = new Folder({ "one.asm": " nop\n" });
  cpSync(dist, home.at("my tools"), { recursive: true });
  const env = { HOME: home.path, PATH: systemPath(home) };
  return { home, bin: home.at("my tools"), options: { env, clearEnv: !ON_WINDOWS } };
}
