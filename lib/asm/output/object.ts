import { addTo } from "../../groups.ts";
import { encodeObject } from "../../object/encoder.ts";
import type { ObjectSection, ObjectSymbol, Relocation } from "../../object/model.ts";
import { differs, type Warn } from "../model/lwtools.ts";
import { type Problems, RANGES } from "../model/problems.ts";
import type { Program } from "../model/program.ts";
import { offsetOf } from "../value/section.ts";
import { inReportOrder, VARIABLE } from "../value/symbols.ts";
import { GLOBAL, type Section } from "../value/value.ts";
import { baseSymbol, postfixOf } from "./relocations.ts";
import { gatherSections, type SectionContents } from "./sections.ts";

function localsBySection(program: Program): Map<Section, ObjectSymbol[]> {
  const locals = new Map<Section, ObjectSymbol[]>();
  const kept = program.symbols.between(0, program.symbols.count).filter(({ section, flags }) =>
    section && !(flags & VARIABLE)
  );
  for (const symbol of inReportOrder(kept)) {
    const value = offsetOf(program, symbol.value, symbol.section);
    const name = symbol.scope === GLOBAL ? symbol.name : `${symbol.name}\x01${symbol.scope}`;
    if (value !== undefined) addTo(locals, symbol.section!, { name, value });
  }
  return locals;
}

function exportsBySection(program: Program, warn: Warn): Map<Section, ObjectSymbol[]> {
  const exports = new Map<Section, ObjectSymbol[]>();
  for (const { name, site, implied } of program.exports.toReversed()) {
    const symbol = program.symbols.find(name, GLOBAL);
    // Under importundefexport it has become an import.
    if (!symbol) continue;
    const value = offsetOf(program, symbol.value, symbol.section);
    if (symbol.section && value !== undefined) {
      addTo(exports, symbol.section, { name, value });
    } else if (!implied) {
      const help = symbol.section
        ? "its value depends on an import or on another section"
        : "it is defined outside of any section; for a plain number, use a constant section";
      warn("meaningless", site, { suffix: `${name} cannot be exported, and is left out`, help });
    }
  }
  return exports;
}

function relocationsOf(
  fixups: SectionContents["fixups"],
  program: Program,
  problems: Problems,
  warn: Warn,
): Relocation[] {
  return fixups.toReversed().flatMap(({ statement, offset, at, size, value }) => {
    const postfix = postfixOf(value);
    if (!postfix) {
      const help = "the linker cannot shift by an unknown amount, or take a value of this length";
      problems.report(RANGES, statement, "too-complex", { help });
      return [];
    }
    if (postfix.difference) warn("differs", statement, postfix.difference);
    // It goes by the line's address, which an ORG or a constant section parts from its place.
    const address = offsetOf(program, statement.address, statement.section);
    if (address === undefined) {
      warn(
        "differs",
        statement,
        differs("no relocation", "one", "the line's address is an import"),
      );
    }
    return { offset: address === undefined ? at : address + offset, size, terms: postfix.terms };
  });
}

function checkAllInSections({ statements }: Program, problems: Problems): void {
  for (const statement of statements) {
    if (statement.section || statement.length === 0) continue;
    problems.report(RANGES, statement, "outside-section", {
      help: "put SECTION and a name above it",
    });
  }
}

export function writeObjectFile(program: Program, problems: Problems, warn: Warn): Uint8Array {
  checkAllInSections(program, problems);
  const locals = localsBySection(program);
  const exports = exportsBySection(program, warn);
  const sections = [...gatherSections(program, problems, warn)].reverse().map(
    ([section, { code, size, fixups }]): ObjectSection => ({
      name: section.name,
      bss: section.bss,
      constant: section.constant,
      locals: [
        ...section.constant ? [] : [{ name: baseSymbol(section), value: 0 }],
        ...locals.get(section) ?? [],
      ],
      exports: exports.get(section) ?? [],
      relocations: relocationsOf(fixups, program, problems, warn),
      size,
      code: code.view(),
    }),
  );
  return encodeObject({ sections });
}
