// Builds build/hello.bin under the current folder, and shows the listing.
import { assemble, diskFiles, formatDiagnostic } from "../../mod.ts";

const files = diskFiles();
const { ok, bytes, listing, diagnostics } = assemble({
  source: Deno.readFileSync(new URL("hello.asm", import.meta.url)),
  sourcePath: "hello.asm",
  listing: true,
  warnings: "all",
});
for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
if (!ok) Deno.exit(1);

Deno.mkdirSync("build", { recursive: true });
files.write("build/hello.bin", bytes);
console.log(listing);
console.log(`Wrote build/hello.bin, ${bytes.length} bytes. On a CoCo: LOADM "HELLO", then EXEC.`);
