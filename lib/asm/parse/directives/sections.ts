import type { Context } from "../context.ts";
import { Section } from "../../value/section.ts";
import { LineError } from "../../model/problems.ts";
import { isRelocatable } from "../../model/settings.ts";
import { COMMA } from "../../source/characters.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

const MODULE_SECTIONS = ["bss", "main", "init", "calls", "modname"];

function requireSections({ settings, line }: Context): void {
  if (isRelocatable(settings.format)) return;
  const help = "assemble with --obj, and link the result";
  throw new LineError("sections-need-object-format", { ...line.mnemonicSpan, help });
}

function requireObject({ settings, line }: Context, directive: string): void {
  if (settings.format === "obj") return;
  const details = { ...line.mnemonicSpan, suffix: `(${directive})`, help: "assemble with --obj" };
  throw new LineError("needs-object-format", details);
}

function newSection(name: string, flag: string | undefined): Section {
  let bss = /^\.?bss$/i.test(name);
  let constant = /^_constants?$/i.test(name);
  if (flag === "bss" || flag === "!bss") bss = flag === "bss";
  else if (flag === "constant" || flag === "!constant") constant = flag === "constant";
  else if (flag !== undefined) {
    throw new LineError("bad-section-flag", {
      help: "the flags are bss, !bss, constant and !constant",
    });
  }
  return new Section(name, bss, constant);
}

/** Leaves the current section, and goes on in another or outside of any. */
function switchTo(context: Context, section: Section | undefined): void {
  const { layout, line, names } = context;
  const previous = layout.section;
  if (previous && !previous.constant) previous.resumeAt = layout.code.address;
  layout.enter(section);
  // As in LWTOOLS, a label here has the new address but belongs to the old section.
  const label = line.takeLabel();
  if (label === "!") names.defineBranchPoint(layout.here);
  else if (label !== undefined) {
    line.show("address", layout.code.address);
    names.defineLabel(label, layout.here, previous);
  }
  names.startScope();
}

function startSection(context: Context): void {
  const { cursor, line, program: { sections } } = context;
  requireSections(context);
  let name = cursor.word(COMMA);
  const flag = cursor.take(COMMA) ? cursor.word().toLowerCase() : undefined;
  if (name === "") throw new LineError("bad-section-name", line.mnemonicSpan);
  if (context.settings.format === "lwmod" && !MODULE_SECTIONS.includes(name = name.toLowerCase())) {
    throw new LineError("bad-section-name", { help: `lwmod has ${MODULE_SECTIONS.join(", ")}` });
  }
  let section = sections.get(name);
  if (!section) sections.set(name, section = newSection(name, flag));
  else if (flag !== undefined) context.report("section-flags-repeated");
  switchTo(context, section);
}

/** Calls `act` for the label if there is one, or else for each name in the operand. */
function forEachName(context: Context, act: (name: string, start: number) => void): void {
  const { cursor, line } = context;
  const visit = (name: string, start: number): void => {
    context.names.mention("symbol", name, start);
    act(name, start);
  };
  const label = line.label === "!" ? undefined : line.takeLabel();
  if (label !== undefined) {
    ignoreOperand(context);
    line.show(undefined, 0);
    return visit(label, line.fields.labelStart);
  }
  do {
    cursor.skipSpaces();
    const start = cursor.at;
    const name = cursor.word(COMMA);
    if (name === "") throw context.errorHere("missing-symbol");
    visit(name, start);
  } while (cursor.take(COMMA));
}

export const SECTION_DIRECTIVES: readonly Directive[] = [
  { names: "section sect .area", run: startSection },
  {
    names: "endsection endsect",
    run(context): void {
      requireSections(context);
      const { layout, line } = context;
      if (!layout.section) throw new LineError("stray-endsection", line.mnemonicSpan);
      ignoreOperand(context);
      switchTo(context, undefined);
    },
  },
  {
    names: "export .globl",
    run(context): void {
      requireObject(context, "EXPORT");
      forEachName(context, (name, start) => {
        const site = {
          ...context.line.site(),
          operandStart: start,
          operandEnd: start + name.length,
        };
        context.program.exports.push({ site, name, implied: false });
      });
    },
  },
  {
    names: "import extern external",
    run(context): void {
      requireObject(context, "IMPORT");
      const { symbols, evaluator } = context.program;
      forEachName(context, (name) => symbols.addImport(name));
      evaluator.invalidate();
    },
  },
  {
    names: "extdep",
    run(context): void {
      requireObject(context, "EXTDEP");
      const { layout, line } = context;
      if (!layout.section) throw new LineError("extdep-outside-section", line.mnemonicSpan);
      forEachName(context, (name) => layout.place({ kind: "dependency", name }));
    },
  },
];
