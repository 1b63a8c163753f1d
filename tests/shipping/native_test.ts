// Runs what `deno task compile --deno $LWTS_COMPILER --output $LWTS_DIST` has made.
import assert from "node:assert/strict";
import { join } from "node:path";
import { compileNative, compilerAt } from "../../scripts/native.ts";
import { TOOLS } from "../../scripts/tools.ts";
import { goldenCases } from "../support/cases.ts";
import { checkBatch, checkLanguageServer, checkRunAndImage } from "../support/commands.ts";
import { checkCase, DENO, ON_WINDOWS, run, succeeded } from "../support/processes.ts";
import { checkMake, MAKE_STEP } from "./make.ts";
import { allowedTo, embeddedGrants, grantsOf, PROBE } from "./permissions.ts";
import { userOf } from "./users.ts";

const DIST = Deno.env.get("LWTS_DIST");
const COMPILER = Deno.env.get("LWTS_COMPILER") ?? DENO;

Deno.test("native executables work for a user with no Deno", {
  ignore: !DIST && !Deno.env.get("CI"),
}, async (t) => {
  assert.ok(DIST, "LWTS_DIST must name a folder of native executables");
  const { bin, options, ...user } = userOf(DIST);
  using home = user.home;
  const [lwts, here] = [join(bin, "lwts"), { ...options, cwd: home.path }];

  await t.step("each holds just its grants", () => {
    for (const tool of ON_WINDOWS ? [] : TOOLS) {
      assert.deepEqual(embeddedGrants(join(bin, tool)), grantsOf(tool), tool);
    }
  });

  await t.step("their runtime refuses all else", () => {
    for (const tool of ["lwasm", "lwts"]) {
      const probe = compileNative(tool, Deno.build.target, home.path, compilerAt(COMPILER), PROBE);
      assert.equal(succeeded(run(probe, [DENO], here)).text, allowedTo(tool, ON_WINDOWS));
    }
  });

  await t.step("lwts batch works", () => checkBatch(lwts, options));
  await t.step("lwts test, run and image work", () => checkRunAndImage(lwts, options));
  await t.step({ ...MAKE_STEP, fn: () => checkMake(lwts, options) });
  await t.step("lwts lsp works", () => checkLanguageServer(lwts, options));

  await t.step("they pass every golden case", () => {
    const failures = goldenCases().flatMap((golden) => {
      try {
        checkCase(golden, bin, options);
        return [];
      } catch (thrown) {
        return [thrown];
      }
    });
    if (failures.length > 0) throw new AggregateError(failures, `${failures.length} cases fail`);
  });
});
