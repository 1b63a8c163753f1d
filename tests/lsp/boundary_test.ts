import assert from "node:assert/strict";
import { importGraph } from "../support/imports.ts";

const graph = importGraph();
const inAssembler = (file: string) => file.startsWith("lib/asm/");

Deno.test("the server imports at most four of the assembler's files, all of them analysis", () => {
  const imports = [...graph].flatMap(([file, all]) => file.startsWith("cli/lsp/") ? all : []);
  const doors = [...new Set(imports.filter(inAssembler))];
  assert.ok(doors.length > 0 && doors.length <= 4, doors.join());
  assert.deepEqual(doors.filter((file) => !/^lib\/asm\/analysis\/[^/]*$/.test(file)), []);
});

Deno.test("the answers to an editor hold none of the assembler's types", () => {
  assert.deepEqual(graph.get("lib/asm/analysis/answers.ts")!.filter(inAssembler), []);
});
