import { plainError } from "../../lib/diagnostics/diagnostic.ts";
import { nearestName } from "../../lib/diagnostics/nearest.ts";
import { toBytes } from "../../lib/files/text.ts";
import { COMPATIBLE_RELEASE, VERSION } from "../../lib/version.ts";
import type { Host } from "../shell/host.ts";
import { report } from "../shell/tool.ts";

/** Loads the language server, and with it the only packages that any command depends on. */
type LoadServer = () => Promise<{ serve(args: readonly string[]): Promise<number> }>;

type Run = (args: string[], host: Host) => number | Promise<number>;

interface Subcommand {
  name: string;
  summary: string;
  /** Only the one that is asked for is loaded. */
  load(loadServer: LoadServer): Promise<Run>;
}

const SUBCOMMANDS: readonly Subcommand[] = [
  {
    name: "make",
    summary: "Run make, with all of its tool calls served by one process",
    load: async () => (await import("../exec/command.ts")).make,
  },
  {
    name: "exec",
    summary: "The same for any other command: lwts exec -- ./build.sh",
    load: async () => (await import("../exec/command.ts")).exec,
  },
  {
    name: "batch",
    summary: "Run a list of lwasm, lwlink and lwar commands in one process",
    load: async () => (await import("../batch/command.ts")).batch,
  },
  {
    name: "image",
    summary: "Make or list a disk or a tape for the CoCo or the Dragon",
    load: async () => (await import("../image/command.ts")).image,
  },
  {
    name: "run",
    summary: "Run, trace or profile a program on a simulated processor",
    load: async () => (await import("../machine/run.ts")).run,
  },
  {
    name: "test",
    summary: "Run the tests in assembly sources on a simulated processor",
    load: async () => (await import("../machine/test.ts")).test,
  },
  {
    name: "lsp",
    summary: "Serve an editor, with the Language Server Protocol",
    load: (loadServer) => loadServer().then(({ serve }) => (args) => serve(args)),
  },
  ...["lwasm", "lwlink", "lwar", "lwobjdump"].map((name) => ({
    name,
    summary: `The same as the command ${name}`,
    load: async () => (await import("./mod.ts")).COMMANDS.get(name)!,
  })),
];

const HELP = `Usage: lwts COMMAND [ARGUMENT...]
Works on whole 6809 and 6309 projects. lwts COMMAND --help tells more.

${SUBCOMMANDS.map(({ name, summary }) => `  ${name.padEnd(16)}${summary}\n`).join("")}
  -?, --help      Show this help
  -V, --version   Show the version
`;

function fail(host: Host, code: string, message: string, help?: string): number {
  report([plainError(code, message, help)], { errorFormat: "lwasm" }, host);
  return 1;
}

function answer(host: Host, text: string): number {
  try {
    host.stdout(toBytes(text));
    return 0;
  } catch (thrown) {
    return fail(
      host,
      "cannot-write",
      `Cannot write 'standard output': ${(thrown as Error).message}`,
    );
  }
}

export function lwts(
  [word, ...args]: string[],
  host: Host,
  loadServer: LoadServer,
): number | Promise<number> {
  const subcommand = SUBCOMMANDS.find(({ name }) => name === word);
  if (subcommand) return subcommand.load(loadServer).then((run) => run(args, host));
  if (word === "--help" || word === "-?") return answer(host, HELP);
  if (word === "--version" || word === "-V") {
    return answer(host, `lwts ${VERSION} (compatible with ${COMPATIBLE_RELEASE})\n`);
  }
  const names = SUBCOMMANDS.map(({ name }) => name);
  const choices = `choose from ${names.join(", ")}, or see lwts --help`;
  if (word === undefined) return fail(host, "usage", "No command given", choices);
  const meant = nearestName(word, [...names, "--help", "--version"]);
  const message = `Unknown ${word.startsWith("-") ? "option" : "command"} '${word}'`;
  return fail(host, "usage", message, meant ? `did you mean ${meant}?` : choices);
}
