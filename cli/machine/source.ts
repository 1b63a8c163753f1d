// All that the simulator's commands ask of the assembler.
import type { LineRecord } from "../../lib/asm/model/program.ts";
import { isRelocatable } from "../../lib/asm/model/settings.ts";
import { evaluateConstant } from "../../lib/asm/parse/constant.ts";
import { type Assembly, runAssembler } from "../../lib/asm/run.ts";
import {
  callChain,
  type Frame,
  lineNumber,
  spanAt,
  writtenAt,
} from "../../lib/asm/source/frame.ts";
import { CPU_6809 } from "../../lib/asm/source/pragmas.ts";
import { GLOBAL, type Value } from "../../lib/asm/value/value.ts";
import type { Cpu } from "../../lib/cpu/instructions.ts";
import { isNamedWarning } from "../../lib/diagnostics/warnings.ts";
import { decodeUtf8 } from "../../lib/files/text.ts";
import { assemblerSettings } from "../commands/lwasm.ts";
import type { LwasmSettings } from "../commands/lwasm_options.ts";
import type { Host } from "../shell/host.ts";
import { UsageError } from "../shell/options.ts";
import { fatalWarningsError, isFatal, report } from "../shell/tool.ts";
import type { Program, SourceLine } from "./program.ts";
import { Refusal } from "./refusal.ts";

export { evaluateConstant as constantOf };

/** The processor that `-9` or `-3` has chosen. */
export function chosenCpu({ pragmas }: { pragmas: number }): Cpu {
  return pragmas & CPU_6809 ? "6809" : "6309";
}

function numberIn({ program }: Assembly, value: Value | undefined): number | undefined {
  const reduced = value === undefined ? undefined : program.evaluator.reduce(value);
  return typeof reduced === "number" ? reduced : undefined;
}

function kindOf({ role, statement }: LineRecord): SourceLine["kind"] {
  if (role === "definition") return "template";
  if (role === "call") return "call";
  if (!statement || statement.size <= 0 || statement.inDataArea) return "other";
  if ("instruction" in statement.body || statement.body.kind === "system-call") return "code";
  return statement.length > 0 ? "data" : "room";
}

function labelOf({ role, label, shows }: LineRecord, text: string): string | undefined {
  if (role === "definition") return undefined;
  if (text.startsWith("!")) return "!";
  return shows === "address" || /^\S+\s+(equ|=)\s+\*(\s|$)/i.test(text) ? label : undefined;
}

function lineOf(assembly: Assembly, record: LineRecord, depth: number): SourceLine {
  const { frame, index, statement, scope, operandEnd } = record;
  const { symbols } = assembly.program;
  const text = frame.text(index);
  const kind = kindOf(record);
  return {
    kind,
    address: (numberIn(assembly, statement?.address ?? record.value) ?? 0) & 0xffff,
    size: kind === "code" || kind === "data" || kind === "room" ? statement!.size : 0,
    label: labelOf(record, text),
    text,
    commentStart: operandEnd,
    depth,
    place(): string {
      const written = writtenAt(record);
      return `${written.frame.path.replace(/^\.\//, "")}:${written.index + 1}`;
    },
    valueOf: (word) =>
      numberIn(assembly, (symbols.find(word, scope) ?? symbols.find(word, GLOBAL))?.value) ??
        evaluateConstant(word),
    error: (
      code,
      message,
      start,
      end = text.slice(0, operandEnd || undefined).trimEnd().length,
    ) => ({
      severity: "error",
      code,
      message,
      origin: { name: decodeUtf8(frame.name), line: lineNumber(record) },
      span: spanAt(record, start, end),
      notes: callChain(record),
    }),
  };
}

function programOf(assembly: Assembly): Program {
  const { program, segments, settings } = assembly;
  const depths = new Map<Frame | undefined, number>();
  const records = program.lines.filter(({ role }) => role !== "skipped");
  const lines = records.map((record) => {
    const depth = (depths.get(record.frame.caller?.frame) ?? -1) + 1;
    depths.set(record.frame, depth);
    return lineOf(assembly, record, depth);
  });
  const code = records.filter((record) => kindOf(record) === "code");
  const isAll6809 = (code.length > 0 ? code : [settings]).every((each) =>
    chosenCpu(each) === "6809"
  );
  const labels = lines.flatMap(({ label = "!", address }) =>
    label === "!" ? [] : [[decodeUtf8(label), address] as const]
  );
  const isLocal = ([name]: readonly [string, number]): number => Number(/[@?]/.test(name));
  return {
    cpu: isAll6809 ? "6809" : "6309",
    segments,
    entry: numberIn(assembly, program.entry?.value),
    // The label just above an address is likelier to be its own than one that ends what precedes.
    labels: labels.reverse().sort((a, b) => isLocal(a) - isLocal(b)),
    lines,
    inputs: program.resources.filter(({ stored }) => stored).map(({ path }) => path),
  };
}

/** Assembles the files as one program, and shows its warnings. Throws a `Refusal` for errors. */
export function assembleSource(
  options: LwasmSettings,
  paths: readonly string[],
  host: Host,
): Program {
  if (isRelocatable(options.format)) {
    const help = "link it, and give the result to lwts run, with --labels and lwlink's map";
    throw new UsageError(`A program in the format ${options.format} has no addresses yet`, help);
  }
  const settings = assemblerSettings(options, paths, host);
  const assembly = runAssembler({
    ...settings,
    keepLines: true,
    onlyListed: false,
    readOnly: false,
  });
  const diagnostics = assembly.problems.map(({ diagnostic }) => diagnostic);
  if (assembly.failed) throw new Refusal(...diagnostics);
  if (diagnostics.some((each) => isFatal(each, options))) {
    throw new Refusal(...diagnostics, fatalWarningsError());
  }
  report(diagnostics.filter(({ code }) => isNamedWarning(code)), options, host);
  return programOf(assembly);
}
