import { visitFiles } from "../../lib/archive/visit.ts";
import { type Diagnostic, plainError } from "../../lib/diagnostics/diagnostic.ts";
import { cannotOpen, readRequired } from "../../lib/files/required.ts";
import { encodeUtf8, fromByteString } from "../../lib/files/text.ts";
import { dumpObject } from "../../lib/object/dump.ts";
import type { Command, Host } from "../shell/host.ts";
import { UsageError } from "../shell/options.ts";
import { type CommonSettings, report, runTool, type Tool } from "../shell/tool.ts";

function run(settings: CommonSettings, paths: string[], host: Host): number {
  if (paths.length === 0) throw new UsageError("No input files");
  const errors: Diagnostic[] = [];
  const dumps: string[] = [];
  // One object on its own gives exactly LWTOOLS' text, with no heading.
  let hasHeadings = paths.length > 1;
  for (const path of paths) {
    const lookup = readRequired(host.files, path);
    if (lookup.kind !== "found") {
      errors.push(cannotOpen(path, lookup));
      continue;
    }
    visitFiles({ name: path, bytes: lookup.bytes }, path, undefined, {
      archive: () => void (hasHeadings = true),
      damage: (diagnostic) => errors.push(diagnostic),
      file({ bytes }, place): void {
        const { text, damage } = dumpObject(bytes);
        if (text !== "") dumps.push(hasHeadings ? `FILE ${encodeUtf8(place)}\n${text}` : text);
        if (damage) errors.push(damage.describe(place));
      },
    });
  }
  if (hasHeadings && dumps.length + errors.length === 0) {
    errors.push(plainError("no-sections", `No sections in ${paths.join(", ")}`));
  }
  host.stdout(fromByteString(dumps.join("\n")));
  report(errors, settings, host);
  return errors.length > 0 ? 1 : 0;
}

/** The dumper's command line. Its operands are objects and archives. */
const LWOBJDUMP: Tool<CommonSettings> = {
  name: "lwobjdump",
  operands: "FILE...",
  summary: "Shows the sections, symbols, relocations and code of objects and archives.",
  options: [],
  defaults: () => ({ errorFormat: "lwasm" }),
  run,
};

export const lwobjdump: Command = (args, host) => runTool(LWOBJDUMP, args, host);
