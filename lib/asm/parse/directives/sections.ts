import type { Layout } from "../../layout/layout.ts";
import { differs } from "../../model/lwtools.ts";
import { LineError } from "../../model/problems.ts";
import { isRelocatable } from "../../model/settings.ts";
import { COMMA } from "../../source/characters.ts";
import type { Section } from "../../value/value.ts";
import type { Names } from "../names.ts";
import type { Syntax } from "../syntax.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

interface Abilities extends Syntax {
  readonly layout: Pick<Layout, "address" | "here" | "section" | "findSection" | "enter" | "place">;
  readonly names: Pick<Names, "labelAs" | "startScope" | "mention" | "addExport" | "addImport">;
}

const MODULE_SECTIONS = ["bss", "main", "init", "calls", "modname"];

function requireSections({ settings, line }: Abilities): void {
  if (isRelocatable(settings.format)) return;
  const help = "assemble with --obj, and link the result";
  throw new LineError("sections-need-object-format", { ...line.mnemonicSpan, help });
}

function requireObject({ settings, line }: Abilities, directive: string): void {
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
  return { name, bss, constant };
}

/** Leaves the current section, and goes on in another or outside of any. */
function switchTo(context: Abilities, section: Section | undefined): void {
  const { layout, line, names } = context;
  const previous = layout.section;
  layout.enter(section);
  if (line.label !== undefined && line.label !== "!") line.show("address", layout.address);
  // As in LWTOOLS, a label here has the new address but belongs to the old section.
  names.labelAs(layout.here, { section: previous });
  names.startScope();
}

function startSection(context: Abilities): void {
  const { cursor, line, layout } = context;
  requireSections(context);
  let name = cursor.word(COMMA);
  const flag = cursor.take(COMMA) ? cursor.word().toLowerCase() : undefined;
  if (name === "") throw new LineError("bad-section-name", line.mnemonicSpan);
  if (context.settings.format === "lwmod" && !MODULE_SECTIONS.includes(name = name.toLowerCase())) {
    throw new LineError("bad-section-name", { help: `lwmod has ${MODULE_SECTIONS.join(", ")}` });
  }
  const earlier = layout.findSection(name);
  if (earlier && flag !== undefined) context.report("section-flags-repeated");
  if (!earlier && flag === "!constant") {
    context.warn("differs", differs("a constant section", "a plain one", "it overlooks the !"));
  }
  switchTo(context, earlier ?? newSection(name, flag));
}

/** Calls `act` for the label if there is one, or else for each name in the operand. */
function forEachName(
  context: Abilities,
  act: (name: string, start: number) => void,
  mayLack = false,
): void {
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
    if (name !== "") visit(name, start);
    else if (mayLack) {
      context.warn("meaningless", { start, end: start + 1, suffix: "a name is missing here" });
    } else throw context.errorHere("missing-symbol");
  } while (cursor.take(COMMA));
}

export const SECTION_DIRECTIVES: readonly Directive<Abilities>[] = [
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
      forEachName(context, (name, start) => context.names.addExport(name, start));
    },
  },
  {
    names: "import extern external",
    run(context): void {
      requireObject(context, "IMPORT");
      forEachName(context, (name) => context.names.addImport(name), true);
    },
  },
  {
    names: "extdep",
    run(context): void {
      requireObject(context, "EXTDEP");
      const { layout, line } = context;
      if (!layout.section) throw new LineError("extdep-outside-section", line.mnemonicSpan);
      const help = "it takes the name for a label";
      if (line.label) context.warn("differs", differs("no dependency", "one", help));
      else if (!context.cursor.atWordEnd()) {
        context.warn("extension", { suffix: "EXTDEP with an operand" });
      }
      forEachName(context, (name) => layout.place({ kind: "dependency", name }), true);
    },
  },
];
