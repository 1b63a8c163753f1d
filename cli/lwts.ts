import { plainError } from "../lib/diagnostics/diagnostic.ts";
import { nearestName } from "../lib/diagnostics/nearest.ts";
import { toBytes } from "../lib/files/text.ts";
import { COMPATIBLE_RELEASE, VERSION } from "../lib/version.ts";
import { batch } from "./batch/command.ts";
import { processHost } from "./shell/process.ts";
import { report } from "./shell/tool.ts";

interface Subcommand {
  name: string;
  summary: string;
  run(args: string[]): number | Promise<number>;
}

const host = processHost();

const SUBCOMMANDS: readonly Subcommand[] = [{
  name: "batch",
  summary: "Run a list of lwasm, lwlink and lwar commands in one process",
  run: (args) => batch(args, host),
}, {
  name: "lsp",
  summary: "Serve an editor, with the Language Server Protocol",
  run: async (args) => (await import("./lsp/server.ts")).serve(args),
}];

const HELP = `Usage: lwts COMMAND [ARGUMENT...]
Works on whole 6809 and 6309 projects. lwts COMMAND --help tells more.

${SUBCOMMANDS.map(({ name, summary }) => `  ${name.padEnd(16)}${summary}\n`).join("")}
  -?, --help      Show this help
  -V, --version   Show the version
`;

function fail(code: string, message: string, help?: string): number {
  report([plainError(code, message, help)], { errorFormat: "lwasm" }, host);
  return 1;
}

function answer(text: string): number {
  try {
    host.stdout(toBytes(text));
    return 0;
  } catch (thrown) {
    return fail("cannot-write", `Cannot write 'standard output': ${(thrown as Error).message}`);
  }
}

function main([word, ...args]: string[]): number | Promise<number> {
  const subcommand = SUBCOMMANDS.find(({ name }) => name === word);
  if (subcommand) return subcommand.run(args);
  if (word === "--help" || word === "-?") return answer(HELP);
  if (word === "--version" || word === "-V") {
    return answer(`lwts ${VERSION} (compatible with ${COMPATIBLE_RELEASE})\n`);
  }
  const names = SUBCOMMANDS.map(({ name }) => name);
  const choices = `choose from ${names.join(", ")}, or see lwts --help`;
  if (word === undefined) return fail("usage", "No command given", choices);
  const meant = nearestName(word, [...names, "--help", "--version"]);
  const message = `Unknown ${word.startsWith("-") ? "option" : "command"} '${word}'`;
  return fail("usage", message, meant ? `did you mean ${meant}?` : choices);
}

// Deno.exit would end the process before Deno has saved the compiled code for the next run.
Deno.exitCode = await main(Deno.args);
