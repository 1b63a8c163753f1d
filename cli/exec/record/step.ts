import { resolve } from "../../../lib/files/paths.ts";
import { LWAR } from "../../commands/lwar.ts";
import { LWASM } from "../../commands/lwasm.ts";
import { LWLINK } from "../../commands/lwlink.ts";
import type { Host } from "../../shell/host.ts";
import { type CommonSettings, runTool, type Tool } from "../../shell/tool.ts";

/** A command line in its folder, which is a full path. */
export interface Invocation {
  tool: string;
  args: readonly string[];
  folder: string;
}

/** What a command line says that it does to files, by their full paths. */
export interface Step {
  /** Equal for two runs of one rule of a Makefile, whatever their flags. */
  key: string;
  output: string;
  /** Whether it changes its output, as `lwar --add` does, rather than making it anew. */
  updates: boolean;
  operands: string[];
}

interface Files {
  output: string;
  operands: string[];
  /** What tells it from another rule with that output, such as a temporary file. */
  variant: string[];
  updates?: boolean;
}

/** Nothing for a line that is wrong, or that only asks for help. */
function parsed<Settings extends CommonSettings>(
  tool: Tool<Settings>,
  { args }: Invocation,
  host: Host,
  filesOf: (settings: Settings, operands: string[]) => Files | false,
): Files | false {
  let files: Files | false = false;
  const run = (settings: Settings, operands: string[]): number => {
    files = operands.length > 0 && filesOf(settings, operands);
    return 0;
  };
  runTool({ ...tool, run }, args, { ...host, stdout(): void {}, stderr(): void {} });
  return files;
}

function filesOf(call: Invocation, host: Host): Files | false {
  if (call.tool === "lwasm") {
    return parsed(LWASM, call, host, ({ output, depend, preprocess }, operands) => {
      const sources = operands.map((operand) => operand.replace(/^file:/, ""));
      return !depend && !preprocess && { output, operands: sources, variant: sources };
    });
  }
  if (call.tool === "lwlink") {
    return parsed(
      LWLINK,
      call,
      host,
      ({ output }, operands) => ({ output, operands, variant: [] }),
    );
  }
  return call.tool === "lwar" && parsed(LWAR, call, host, ({ operation }, [output, ...names]) => {
    if (operation === "create") return { output, operands: names, variant: [] };
    if (operation === undefined || operation === "list" || operation === "extract") return false;
    const operands = operation === "delete" ? [] : names;
    return { output, operands, variant: [operation, ...names], updates: true };
  });
}

/** The step of a command line, if it builds something. */
export function stepOf(call: Invocation, host: Host): Step | undefined {
  const files = filesOf(call, host);
  if (!files) return undefined;
  const locate = (path: string): string => resolve(call.folder, path);
  return {
    key: [call.tool, ...[files.output, ...files.variant].map(locate)].join("\0"),
    output: locate(files.output),
    updates: files.updates ?? false,
    operands: files.operands.map(locate),
  };
}
