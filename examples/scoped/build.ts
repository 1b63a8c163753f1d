// Builds build/game.bin. It can read nothing but src/, and write nothing but that one file:
//
//   deno run --no-prompt --allow-read=src --allow-write=build/game.bin build.ts
import { assemble, diskFiles, formatDiagnostic } from "../../mod.ts";

const files = diskFiles();
const { ok, bytes, diagnostics } = assemble({ inputs: ["src/game.asm"], files, warnings: "all" });
for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
if (!ok) Deno.exit(1);

try {
  files.write("build/game.bin", bytes);
} catch (thrown) {
  console.error(`Cannot write build/game.bin: ${(thrown as Error).message}`);
  Deno.exit(1);
}
