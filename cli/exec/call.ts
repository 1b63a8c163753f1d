import { VARIABLES } from "./stub.ts";

/** One run of a tool that a stub has asked for. */
export interface Call {
  tool: string;
  args: string[];
  /** The caller's current folder, as a full path without links. */
  folder: string;
  /** Whether the caller's standard error is a terminal. */
  terminal: boolean;
  stdoutTerminal: boolean;
  /** An unset variable is empty. */
  variables: Record<typeof VARIABLES[number], string>;
  /** See `PRINT_CONDITIONS`. */
  conditions: string;
}

const DECODER = new TextDecoder("utf-8", { ignoreBOM: true });

/** The call in a stub's request, unless that is cut short or holds bytes that are not UTF-8. */
export function decodeCall(request: Uint8Array): Call | undefined {
  const text = DECODER.decode(request);
  const [tool, terminals, ...fields] = text.split("\0");
  const values = fields.splice(0, VARIABLES.length);
  const args = fields.splice(0, Number(fields.shift()));
  const [folderLine, conditions] = fields;
  if (fields.length !== 3 || !folderLine.startsWith("/") || text.includes("\ufffd")) return;
  const variables = Object.fromEntries(VARIABLES.map((name, index) => [name, values[index]]));
  return {
    tool,
    args,
    folder: folderLine.slice(0, -1),
    terminal: terminals.includes("2"),
    stdoutTerminal: terminals.includes("1"),
    variables: variables as Call["variables"],
    conditions,
  };
}
