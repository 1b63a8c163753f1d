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
import type { Host } from "../shell/host.ts";
import { fatalWarningsError, isFatal, report } from "../shell/tool.ts";
import { type Linked, linkObject } from "./linking.ts";
import type { MachineSettings } from "./options.ts";
import type { Program, SourceLine } from "./program.ts";
import { Refusal } from "./refusal.ts";

export { evaluateConstant as constantOf };

/** The processor that `-9` or `-3` has chosen. */
export function chosenCpu({ pragmas }: { pragmas: number }): Cpu {
  return pragmas & CPU_6809 ? "6809" : "6309";
}

/** An assembly, with what the linker has made of it if it is an object. */
type Built = Assembly & { linked: Linked | undefined };

function numberIn({ program, linked }: Built, value: Value | undefined): number | undefined {
  const reduced = value === undefined ? undefined : program.evaluator.reduce(value);
  if (typeof reduced !== "object") return reduced;
  let sum = reduced.constant;
  for (const { atom, factor } of reduced.terms) {
    const known = atom.kind === "base"
      ? linked?.baseOf(atom.section.name)
      : atom.kind === "import"
      ? linked?.valueOf(atom.name)
      : undefined;
    if (known === undefined) return undefined;
    sum += factor * known;
  }
  return sum;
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

function lineOf(assembly: Built, record: LineRecord, depth: number): SourceLine {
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
        assembly.linked?.valueOf(word) ??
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

function programOf(assembly: Built): Program {
  const { program, segments, settings, linked } = assembly;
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
    segments: linked?.segments ?? segments,
    entry: numberIn(assembly, program.entry?.value) ?? linked?.valueOf("__start"),
    // The label just above an address is likelier to be its own than one that ends what precedes.
    labels: labels.reverse().sort((a, b) => isLocal(a) - isLocal(b)).concat(linked?.labels ?? []),
    lines,
    inputs: program.resources.filter(({ stored }) => stored).map(({ path }) => path),
  };
}

/** Assembles the files as one program, and shows its warnings. Throws a `Refusal` for errors. */
export function assembleSource(
  options: MachineSettings,
  paths: readonly string[],
  host: Host,
): Program {
  const isObject = isRelocatable(options.format) || options.linked.length > 0;
  const settings = assemblerSettings(
    isObject ? { ...options, format: "obj" } : options,
    paths,
    host,
  );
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
  const linked = isObject
    ? linkObject({ name: paths[0], bytes: assembly.bytes }, options.linked, host.files)
    : undefined;
  const program = programOf({ ...assembly, linked });
  return { ...program, inputs: [...program.inputs, ...options.linked] };
}
