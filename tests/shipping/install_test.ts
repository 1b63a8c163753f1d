import assert from "node:assert/strict";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../scripts/deno.ts";
import { TOOLS } from "../../scripts/tools.ts";
import { checkBatch, checkLanguageServer, checkRunAndImage } from "../support/commands.ts";
import {
  checkCase,
  DENO,
  Folder,
  ON_WINDOWS,
  run,
  sampleCases,
  succeeded,
} from "../support/processes.ts";
import { lacks } from "../support/programs.ts";
import { checkMake, MAKE_STEP } from "./make.ts";

const commandIn = (bin: string, tool: string) => join(bin, ON_WINDOWS ? `${tool}.cmd` : tool);

/** The variables of a user whose home is `home`, and who shares our cache of packages. */
function userEnvironment(home: Folder, ...path: string[]) {
  const { denoDir } = JSON.parse(run(DENO, ["info", "--json"], { cwd: home.path }).text);
  return {
    HOME: home.path,
    USERPROFILE: home.path,
    DENO_DIR: denoDir,
    DENO_INSTALL_ROOT: "",
    PATH: [...path, dirname(DENO)].join(delimiter),
  };
}

Deno.test(
  "a clone and the README's install command give working tools",
  { ignore: lacks("git") },
  async (t) => {
    using home = new Folder();
    succeeded(
      run("git", ["clone", "--quiet", pathToFileURL(ROOT).href, "lwts"], { cwd: home.path }),
    );
    const readme = home.text("lwts/README.md");
    const [, ...args] = readme.match(/^deno task install[^#\n]*/m)![0].trim().split(/ +/);
    const bin = home.at(".local", "bin");
    const env = userEnvironment(home, bin);
    const { text } = succeeded(run(DENO, args, { cwd: home.at("lwts"), env }));
    assert.equal(text, `Installed ${TOOLS.join(", ")} in ${bin}\n`);

    // The commands need neither the clone, nor Deno on PATH, nor anything in its cache.
    Deno.removeSync(home.at("lwts"), { recursive: true });
    const options = { env: { ...env, PATH: bin, DENO_DIR: home.at("cache") } };
    checkBatch(commandIn(bin, "lwts"), options);
    checkRunAndImage(commandIn(bin, "lwts"), options);
    await t.step({ ...MAKE_STEP, fn: () => checkMake(commandIn(bin, "lwts"), options) });
    await checkLanguageServer(commandIn(bin, "lwts"), options);
    for (const golden of ON_WINDOWS ? [] : sampleCases(1)) checkCase(golden, bin, options);
  },
);

Deno.test("install replaces its own commands, but another program only by force", () => {
  using home = new Folder({ "it's here/bin/lwlink": "the C one" });
  const env = userEnvironment(home);
  const install = (...flags: string[]) =>
    run(DENO, ["task", "-q", "install", "--root", home.at("it's here"), ...flags], {
      cwd: ROOT,
      env,
    });
  const refused = install();
  assert.match(refused.stderr, /^install: .*lwlink is another program\. .*--force\.\n$/);
  assert.deepEqual([refused.status, home.names("it's here/bin")], [1, ["lwlink"]]);
  assert.match(succeeded(install("--force")).text, /is not on PATH\. Add it with/);
  succeeded(install());
  const lwlink = commandIn(home.at("it's here/bin"), "lwlink");
  assert.match(succeeded(run(lwlink, ["--version"], { cwd: home.path })).text, /^lwlink .*lwts/);
});
