// Links of assembled sources, as a person at a terminal meets them.
import assert from "node:assert/strict";
import { assemble } from "../../mod.ts";
import { Session } from "../shell/session.ts";

/** The object of a source whose lines are separated by ` / `, and whose labels end in a colon. */
export function objectOf(lines: string) {
  const source = lines.split(" / ").map((line) => /^\w+:/.test(line) ? line : ` ${line}`).join(
    "\n",
  );
  const { ok, bytes, diagnostics } = assemble({ source, format: "obj" });
  assert.ok(ok, diagnostics[0]?.message);
  return bytes;
}

export type Files = Record<string, string | Uint8Array>;

/** Runs lwlink at a terminal. The text of a file named `.o` is assembled first. */
export function lwlink(args: string, files: Files, terminal = true) {
  const contents = Object.entries(files).map(([name, content]) => [
    name,
    name.endsWith(".o") && typeof content === "string" ? objectOf(content) : content,
  ]);
  const session = new Session(Object.fromEntries(contents), { terminal });
  const result = session.run(`lwlink ${args}`);
  const output = session.files.read("a.out") && session.hex("a.out");
  return { ...result, lines: result.stderr.split("\n").slice(0, -1), output, session };
}

/** The warnings of a link, which succeeds, and gives the same bytes in silence elsewhere. */
export function warningsOf(args: string, files: Files) {
  const [shown, piped] = [true, false].map((terminal) => lwlink(args, files, terminal));
  assert.deepEqual([shown.status, piped.status, shown.output], [0, 0, piped.output], shown.stderr);
  const named = shown.lines.filter((line) => !piped.lines.includes(line));
  assert.doesNotMatch(piped.stderr, /\]$/m);
  for (const line of named) assert.match(line, /^Warning: .* \[[a-z-]+\]$/);
  return named.map((line) => line.slice("Warning: ".length));
}
