import { plainError } from "../../lib/diagnostics/diagnostic.ts";
import { toBytes } from "../../lib/files/text.ts";
import { processHost } from "../shell/process.ts";
import { report } from "../shell/tool.ts";
import { internalError } from "./messages.ts";
import { Session } from "./session.ts";
import { connectStdio } from "./stdio.ts";

const HELP = `Usage: lwts lsp
Serves an editor, with the Language Server Protocol on standard input and output.
The options of each source come from the job list lwts.jobs, or the one that the
editor's setting lwts.jobList names.

      --stdio                 Accepted, and has no effect
      --clientProcessId=PID   Accepted, and has no effect
  -?, --help                  Show this help
`;

/** Whether a word is one that editors add by themselves. */
function isFromEditor(word: string, index: number, args: readonly string[]): boolean {
  return /^--(stdio|clientProcessId(=.*)?)$/.test(word) || args[index - 1] === "--clientProcessId";
}

/** Serves one editor until it leaves, and gives the exit status. */
export function serve(args: readonly string[]): Promise<number> {
  const host = processHost();
  const word = args.find((each, index) => !isFromEditor(each, index, args));
  if (word === "--help" || word === "-?") {
    host.stdout(toBytes(HELP));
    return Promise.resolve(0);
  }
  if (word !== undefined) {
    const error = plainError("usage", `Unknown argument '${word}'`, "see lwts lsp --help");
    report([error], { errorFormat: "lwasm" }, host);
    return Promise.resolve(1);
  }
  // The protocol's package leaves some promises unwatched, as when an editor declines a request.
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    host.stderr(`${internalError(event.reason)}\n`);
  });
  const { connection, status } = connectStdio();
  connection.onInitialize((params) => new Session(connection, params).listen());
  connection.listen();
  // A read of standard input cannot be taken back, and would keep the process alive.
  return status.then((code) => Deno.exit(code));
}
