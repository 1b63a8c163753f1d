// The boundaries that docs/architecture.md states.
import assert from "node:assert/strict";
import { againstOrder, circlesIn, importGraph, importsIn, reachedFrom } from "./support/imports.ts";

/** A folder imports only from the rows below its own. */
const LIBRARY = [
  ["asm", "link", "machine", "media"],
  ["archive"],
  ["object"],
  ["formats", "cpu"],
  ["arguments"],
  ["files"],
  ["diagnostics"],
  [""],
];
const ASSEMBLER = [
  ["analysis"],
  [""],
  ["output", "reports"],
  ["check"],
  ["encode", "reuse"],
  ["parse"],
  ["read", "layout"],
  ["model"],
  ["value"],
  ["source"],
];

const graph = importGraph();
const importsOf = (
  folder: string,
) => [...new Set([...graph].flatMap(([file, imports]) => file.startsWith(folder) ? imports : []))];

Deno.test("no files import each other in a circle, not even for types", () => {
  assert.deepEqual(circlesIn(graph), []);
});

Deno.test("the library's folders import only those below them, and nothing outside", () => {
  assert.deepEqual(againstOrder(graph, "lib/", LIBRARY), []);
  assert.deepEqual(importsOf("lib/").filter((file) => !file.startsWith("lib/")), []);
});

Deno.test("the assembler's folders import only those below them", () => {
  assert.deepEqual(againstOrder(graph, "lib/asm/", ASSEMBLER), []);
});

Deno.test("at most four files lie at the assembler's root", () => {
  const loose = [...graph.keys()].filter((file) => /^lib\/asm\/[^/]*$/.test(file));
  assert.ok(loose.includes("lib/asm/assemble.ts") && loose.length <= 4, loose.join());
});

Deno.test("the classic tools load no part that they do not use", () => {
  const loaded = importGraph(true);
  const unused = /^(lib\/(machine|media|asm\/analysis)|cli\/(batch|exec|image|lsp|machine))\//;
  for (const tool of ["lwasm", "lwlink", "lwar", "lwobjdump"]) {
    const files = reachedFrom(loaded, `cli/${tool}.ts`);
    assert.deepEqual(files.filter((file) => unused.test(file)), [], tool);
    assert.equal(files.some((file) => file.startsWith("lib/asm/")), tool === "lwasm", tool);
    assert.equal(files.some((file) => file.startsWith("lib/link/")), tool === "lwlink", tool);
  }
});

Deno.test("these checks see a circle through a type, and an import against the order", () => {
  const faulty = new Map([
    ["x/low/a.ts", importsIn("x/low/a.ts", 'import type {\n  B,\n} from "../high/b.ts";')],
    ["x/high/b.ts", importsIn("x/high/b.ts", 'export { a } from "../low/a.ts";')],
  ]);
  assert.deepEqual(circlesIn(faulty), ["x/low/a.ts > x/high/b.ts > x/low/a.ts"]);
  assert.deepEqual(againstOrder(faulty, "x/", [["high"], ["low"]]), [
    "x/low/a.ts imports x/high/b.ts",
  ]);
});
