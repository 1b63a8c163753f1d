// The differences that docs/compatibility.md lists, as far as a generated program can meet them.
import type { Assembly } from "../../lib/asm/model/assembly.ts";
import type { Problem } from "../../lib/asm/model/problems.ts";
import { OPEN } from "../../lib/asm/model/statement.ts";
import { OPERATIONS } from "../../lib/asm/parse/operations.ts";
import { type Fields, scanFields } from "../../lib/asm/source/fields.ts";
import { type Place, writtenAt } from "../../lib/asm/source/frame.ts";
import { DOLLAR_NOT_LOCAL } from "../../lib/asm/source/pragmas.ts";
import { VARIABLE } from "../../lib/asm/value/symbols.ts";
import { normalize } from "../../lib/files/paths.ts";
import { splitLines } from "../../lib/files/text.ts";
import { suspectLinking } from "./link_explain.ts";
import { assembliesOf } from "./ours.ts";
import {
  differences,
  type Outcome,
  type Project,
  STANDARD_OUTPUT,
  type Suspicion,
} from "./project.ts";
import { UNDETECTED } from "./undetected.ts";

const REPORT = new RegExp(`\\.(lst|map|sym)$|^${STANDARD_OUTPUT}$`);

function fieldsAt({ frame, index }: Place): Fields {
  return scanFields(frame.text(index), true);
}

/** The project with no more than the label left of a line. */
function withoutLine({ files, steps }: Project, place: Place): Project {
  const { frame, index } = writtenAt(place);
  const name = normalize(frame.path);
  const { label = "*", mnemonic } = fieldsAt({ frame, index });
  const rest = mnemonic === "" ? "*" : label;
  const lines = splitLines(files[name].join("\n") + "\n");
  return { files: { ...files, [name]: lines.with(index, rest) }, steps };
}

/** Which of our errors this is, if it is for something that LWTOOLS builds. */
function listedError(
  { diagnostic, place }: Problem,
  { settings, program }: Assembly,
): string | false {
  const { code, message } = diagnostic;
  if (!place) return false;
  const { mnemonic } = fieldsAt(place);
  const name = message.replace(/.* /, "");
  if (/^(limit|too-complex|no-rts-in-reach|missing-file-name)$/.test(code)) return code;
  if (/^\.?end$/.test(mnemonic)) {
    const isInBss = settings.format === "lwmod" && code === "entry-unresolved";
    return (settings.format === "flex" || isInBss) && `a bad entry in ${settings.format}`;
  }
  if (code === "division-by-zero") {
    return settings.format === "obj" && "a relocation that divides by 0";
  }
  if (code === "circular-definition") {
    const circular = program.symbols.all.find((symbol) => `(${symbol.name})` === name);
    if (circular && circular.flags & VARIABLE) return "a first SET that uses itself";
    if (mnemonic === "org") return "an ORG that depends on its own address";
    return /^(equ|=)$/.test(mnemonic) && "a circle of EQUs";
  }
  if (code === "bad-register") {
    const isAlias = OPERATIONS.get(mnemonic)?.instruction?.syntax === "block-alias";
    return isAlias && /^'[ABEF]'$/.test(name) && "a short name of TFM with an 8-bit register";
  }
  if (code === "length-out-of-range") {
    return /\$7FFFFFFF/i.test(place.frame.text(place.index)) && "INCLUDEBIN of 2 GiB";
  }
  if (code === "address-unresolved") {
    return place.sequence === program.lines.at(-1)?.sequence && "an unknown size on the last line";
  }
  if (code === "undefined-symbol" && /^[<>]$/.test(name)) {
    return mnemonic === "org" && "ORG to a missing branch point";
  }
  if (code === "negative-reservation") {
    return !OPERATIONS.has(mnemonic) && "an instance of a structure of negative size";
  }
  return code === "undefined-symbol" && name.includes("$") &&
    (place.pragmas & DOLLAR_NOT_LOCAL) !== 0 &&
    program.symbols.all.some((symbol) => symbol.name === name) &&
    "a local name, used as a global one";
}

/** The cause that one of our messages names, without what is particular to one program. */
function causeIn(problem: Problem, assembly: Assembly, theirs: Outcome): string | false {
  const { severity, code, message, help } = problem.diagnostic;
  if (code === "differs") return `differs: ${help}`;
  // LWTOOLS then fails or, in the last lines of a section, only loses their addresses.
  if (code === "stray-endstruct") return "extension: ENDSTRUCT without STRUCT";
  if (code === "extension" && theirs.failure) {
    return `extension: ${message.replace(/^.*?: (\S+ beside )?|(?<=after|SET symbol) \S+$/g, "")}`;
  }
  const error = severity === "error" && listedError(problem, assembly);
  return error && `error: ${error}`;
}

function suspectMessage(
  project: Project,
  assembly: Assembly,
  theirs: Outcome,
): Suspicion | undefined {
  for (const problem of assembly.problems) {
    const open = problem.diagnostic.code === "address-unresolved" &&
      assembly.program.statements.find(({ size }) => size === OPEN);
    if (open && assembly.program.sections.size > 0 && open.body.kind === "align") {
      return { cause: "error: ALIGN to an unknown boundary", twin: withoutLine(project, open) };
    }
    const cause = causeIn(problem, assembly, theirs);
    if (cause) return { cause, twin: withoutLine(project, problem.place!) };
  }
}

function suspectUndetected(
  project: Project,
  assembly: Assembly,
  noOtherBytes: boolean,
): Suspicion | undefined {
  for (const [cause, find] of Object.entries(UNDETECTED)) {
    const place = find(assembly, noOtherBytes);
    if (place) return { cause: `no warning: ${cause}`, twin: withoutLine(project, place) };
  }
}

function suspectBinary({ files, steps }: Project, ours: Outcome): Suspicion | undefined {
  if (!ours.failure?.stderr.includes("it is binary data")) return undefined;
  const cleaned = Object.entries(files).map((
    [name, lines],
  ) => [name, lines.map((line) => line.replace(/\0.*/, ""))]);
  return {
    cause: "error: binary data as a source",
    twin: { files: Object.fromEntries(cleaned), steps },
  };
}

export function suspect(project: Project, theirs: Outcome, ours: Outcome): Suspicion | undefined {
  const noOtherBytes = theirs.failure?.crashed ??
    differences(theirs, ours).every((name) => REPORT.test(name));
  const assemblies = assembliesOf(project);
  const first = (find: (assembly: Assembly) => Suspicion | undefined): Suspicion | undefined =>
    assemblies.map(find).find(Boolean);
  return first((assembly) => suspectMessage(project, assembly, theirs)) ??
    (ours.failure
      ? undefined
      : first((assembly) => suspectUndetected(project, assembly, noOtherBytes))) ??
    suspectBinary(project, ours) ??
    suspectLinking(project, ours);
}
