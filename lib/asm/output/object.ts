import { addTo } from "../../groups.ts";
import type { ObjectSection, ObjectSymbol, Relocation } from "../../object/model.ts";
import { writeObject } from "../../object/writer.ts";
import { type Problems, RANGES } from "../model/problems.ts";
import type { Fixup, Program } from "../model/program.ts";
import { offsetOf } from "../value/section.ts";
import { inReportOrder, VARIABLE } from "../value/symbols.ts";
import { GLOBAL, type Section } from "../value/value.ts";
import { baseSymbol, postfixOf } from "./relocations.ts";
import { gatherSections } from "./sections.ts";

function localsBySection(program: Program): Map<Section, ObjectSymbol[]> {
  const locals = new Map<Section, ObjectSymbol[]>();
  const kept = program.symbols.all.filter(({ section, flags }) => section && !(flags & VARIABLE));
  for (const symbol of inReportOrder(kept)) {
    const value = offsetOf(program, symbol.value, symbol.section);
    const name = symbol.scope === GLOBAL ? symbol.name : `${symbol.name}\x01${symbol.scope}`;
    if (value !== undefined) addTo(locals, symbol.section!, { name, value });
  }
  return locals;
}

function exportsBySection(program: Program, problems: Problems): Map<Section, ObjectSymbol[]> {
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
      problems.report(RANGES, site, "cannot-export", { suffix: `(${name})`, help });
    }
  }
  return exports;
}

function relocationsOf(fixups: readonly Fixup[], problems: Problems): Relocation[] {
  return fixups.toReversed().flatMap(({ statement, offset, size, value }) => {
    const terms = postfixOf(value);
    if (terms) return [{ offset, size, terms }];
    const help = "the linker cannot shift by an unknown amount, or take a value of this length";
    problems.report(RANGES, statement, "too-complex", { help });
    return [];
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

export function writeObjectFile(program: Program, problems: Problems): Uint8Array {
  checkAllInSections(program, problems);
  const locals = localsBySection(program);
  const exports = exportsBySection(program, problems);
  const sections = [...gatherSections(program, problems)].reverse().map(
    ([section, { code, size, fixups }]): ObjectSection => ({
      name: section.name,
      bss: section.bss,
      constant: section.constant,
      locals: [
        ...section.constant ? [] : [{ name: baseSymbol(section), value: 0 }],
        ...locals.get(section) ?? [],
      ],
      exports: exports.get(section) ?? [],
      relocations: relocationsOf(fixups, problems),
      size,
      code: code.view(),
    }),
  );
  return writeObject({ sections });
}
