import { ByteBuffer } from "../../files/byte_buffer.ts";
import { LARGEST_SECTION } from "../../object/encoder.ts";
import type { Warn } from "../model/lwtools.ts";
import type { Problems } from "../model/problems.ts";
import type { Fixup, Program } from "../model/program.ts";
import { onlyReserves, type Statement } from "../model/statement.ts";
import { spanAt } from "../source/frame.ts";
import { offsetIn } from "../value/section.ts";
import type { Section } from "../value/value.ts";
import { appendPadded } from "./flat.ts";

export interface SectionContents {
  /** Empty in a section that only reserves room or defines constants. */
  code: ByteBuffer;
  size: number;
  /** In the order of the source, each with its place in `code`. */
  fixups: (Fixup & { at: number })[];
  /** The last ORG in it, until it has been reported. */
  origin: Statement | undefined;
}

/** Code at an address that is not its place in the section will be linked at the wrong one. */
function checkOrigin(
  contents: SectionContents,
  statement: Statement,
  program: Program,
  warn: Warn,
): void {
  const { origin } = contents;
  if (!origin || statement.length === 0) return;
  if (offsetIn(statement.section, program.evaluator.reduce(statement.address)) === contents.size) {
    return;
  }
  contents.origin = undefined;
  warn("meaningless", origin, {
    suffix: "ORG moves the labels of a section, but not its code",
    notes: [{ message: "the first bytes after it come from the line", span: spanAt(statement) }],
    help: "place the section with a link script or --section-base, or use PHASE",
  });
}

/** Sorts the statements and their fix-ups into their sections. */
export function gatherSections(
  program: Program,
  problems: Problems,
  warn: Warn,
): Map<Section, SectionContents> {
  const all = new Map<Section, SectionContents>();
  for (const section of program.sections.values()) {
    all.set(section, { code: new ByteBuffer(), size: 0, fixups: [], origin: undefined });
  }
  let nextFixup = 0;
  for (const statement of program.statements) {
    const { section } = statement;
    const contents = section && all.get(section);
    const hasCode = contents !== undefined && !section!.bss && !section!.constant;
    for (; program.fixups[nextFixup]?.statement === statement; nextFixup++) {
      const fixup = program.fixups[nextFixup];
      if (onlyReserves(statement)) continue;
      if (contents) contents.fixups.push({ ...fixup, at: contents.size + fixup.offset });
      else warn("extension", statement, { suffix: "a relocation outside any section" });
    }
    if (!contents) continue;
    if (statement.body.kind === "origin") contents.origin = statement;
    if (hasCode) checkOrigin(contents, statement, program, warn);
    contents.size += section!.constant ? 0 : statement.length || statement.size;
    if (contents.size > LARGEST_SECTION) {
      problems.exceed(statement, `section ${section!.name} has more than ${LARGEST_SECTION} bytes`);
    }
    if (hasCode) appendPadded(contents.code, statement, program, problems);
  }
  return all;
}
