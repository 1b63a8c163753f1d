import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT, runDeno } from "../../scripts/deno.ts";
import { openBrowser } from "../editors/chromium.ts";
import { goldenCases } from "../support/cases.ts";
import { Folder } from "../support/processes.ts";
import * as library from "../../mod.ts";
import { lacks } from "../support/programs.ts";

/** Runs here and in the page, so it uses nothing but its arguments. */
function build(
  { assemble, formatDiagnostic, link, memoryFiles }: typeof library,
  sources: string[],
) {
  const files = memoryFiles({ "io.inc": "COLOR equ 3" });
  const object = (source: string) => assemble({ source, files, format: "obj" }).bytes;
  const inputs = [
    object(" use io.inc\n import draw\n section code\n lda #COLOR\n jmp draw"),
    object(" export draw\n section code\ndraw rts"),
  ];
  return {
    linked: link({ inputs, sectionBases: { code: 0x1000 }, format: "raw" }).bytes.join(),
    assembled: sources.map((source) => {
      const result = assemble({ source, listing: true, warnings: "all", date: new Date(0) });
      const messages = result.diagnostics.map((each) => formatDiagnostic(each));
      return [result.bytes.join(), result.listing, ...messages].join("\n");
    }),
  };
}

Deno.test("the manual's browser bundle does in Chromium what the library does in Deno", {
  ignore: lacks("chromium"),
}, async () => {
  using folder = new Folder();
  const manual = Deno.readTextFileSync(join(ROOT, "docs", "library.md"));
  const [, ...args] = manual.match(/^deno bundle .*/m)![0].split(" ");
  runDeno(args.map((word) => word === "lwts.js" ? folder.at(word) : word));
  const sources = goldenCases().flatMap(({ inputs }) => inputs["main.asm"] ?? [])
    .map((bytes) => new TextDecoder().decode(bytes));
  const script = `import * as library from "./lwts.js";
    const results = (${build})(library, ${JSON.stringify(sources)});
    try { library.diskFiles(); } catch ({ message }) { results.disk = message; }
    globalThis.results = results;`;
  folder.write("page.js", script);
  folder.write("page.html", '<!doctype html><script type="module" src="page.js"></script>');

  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const [, name, ending] = /\/(\w+\.(js|html))$/.exec(url) ?? [];
    if (!name) return new Response(null, { status: 404 });
    const headers = { "content-type": ending === "js" ? "text/javascript" : "text/html" };
    return new Response(Deno.readFileSync(folder.at(name)), { headers });
  });
  await using browser = await openBrowser();
  const errors: Error[] = [];
  browser.page.on("pageerror", (error) => errors.push(error));
  await browser.page.goto(`http://127.0.0.1:${server.addr.port}/page.html`);
  assert.deepEqual(errors, []);

  const { disk, ...results } = await browser.page.evaluate("results");
  assert.equal(results.linked, [0x86, 3, 0x7e, 0x10, 0x05, 0x39].join());
  assert.ok(results.assembled.length > 300);
  assert.deepEqual(results, build(library, sources));
  assert.match(disk, /needs Deno, or Node .*use memoryFiles/);
});
