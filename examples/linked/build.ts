// Builds hello.bin and hello.map in the current folder.
import {
  assemble,
  diskFiles,
  formatDiagnostic,
  link,
  type LinkResult,
  writeArchive,
} from "../../mod.ts"; // In a copy outside the checkout, put its path or URL here.

const here = import.meta.dirname;
const files = diskFiles();

function checked<Result extends Pick<LinkResult, "ok" | "diagnostics">>(result: Result): Result {
  for (const diagnostic of result.diagnostics) console.error(formatDiagnostic(diagnostic));
  if (!result.ok) Deno.exit(1);
  return result;
}

function object(name: string): { name: string; bytes: Uint8Array } {
  const { bytes } = checked(assemble({ inputs: [`${here}/${name}.asm`], format: "obj", files }));
  return { name: `${name}.o`, bytes };
}

const { bytes, map } = checked(link({
  inputs: ["main", "text"].map(object),
  libraries: [writeArchive(["io/putc", "io/puts", "io/puthex", "io/getc"].map(object))],
  scriptPath: `${here}/hello.link`,
  files,
  warnings: "all",
}));
files.write("hello.bin", bytes);
files.write("hello.map", map);
