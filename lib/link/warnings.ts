// The named warnings: checks for what LWTOOLS links in silence.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { WarningName } from "../diagnostics/warnings.ts";
import { hex } from "../files/text.ts";
import { escapeName } from "../object/names.ts";
import type { LinkFormat } from "./api.ts";
import { linkWarning, type Section, type Unit } from "./model.ts";
import { imageSections, type Program, totalSize } from "./output.ts";
import { placeOf } from "./symbols.ts";

type Check = (program: Program, format: LinkFormat) => Iterable<string>;

function address(value: number): string {
  return value < 0 ? `-$${hex(-value, 4)}` : `$${hex(value, 4)}`;
}

function described(section: Section): string {
  const last = section.address + section.size - 1;
  return `${placeOf(section)} (${address(section.address)} to ${address(last)})`;
}

function inMemory(sections: readonly Section[]): Section[] {
  return sections.filter(({ size, source }) => size > 0 && !source.constant);
}

function* overlaps({ sections }: Program, format: LinkFormat): Iterable<string> {
  // A module's code and its data are counted from different bases.
  if (format === "os9") return;
  const end = (section: Section): number => section.address + section.size;
  let furthest: Section | undefined;
  for (const section of inMemory(sections).sort((a, b) => a.address - b.address)) {
    if (furthest && section.address < end(furthest)) {
      yield `section ${described(section)} overlaps ${described(furthest)}`;
    }
    if (!furthest || end(section) > end(furthest)) furthest = section;
  }
}

function* overflows({ sections }: Program): Iterable<string> {
  let wasOutside = false;
  for (const section of inMemory(sections)) {
    const isOutside = section.address < 0 || section.address + section.size > 0x10000;
    const side = section.address < 0 ? "starts below $0000" : "runs past $FFFF";
    if (isOutside && !wasOutside) yield `section ${described(section)} ${side}`;
    wasOutside = isOutside;
  }
}

function* rawLayout({ sections, script }: Program, format: LinkFormat): Iterable<string> {
  if (format !== "raw" && format !== "raw2") return;
  const written = inMemory(imageSections(sections, format));
  for (let i = 1; i < written.length; i++) {
    const follows = written[i - 1].address + written[i - 1].size;
    if (written[i].address === follows) continue;
    yield `section ${described(written[i])} is written where ${address(follows)} would be`;
  }
  const size = totalSize(written);
  if (script.fileSize && size > script.fileSize) {
    yield `the output has ${size} bytes, more than the ${script.fileSize} that the script pads to`;
  }
}

function importsOf({ sections }: Unit): string[] {
  return sections.flatMap(({ source }) => source.relocations).flatMap(({ terms }) => terms)
    .flatMap((term) => term.kind === "external" ? [term.name] : []);
}

/** An object's scope lies directly in that of the link, unless an archive holds it. */
function isMember({ scope }: Unit): boolean {
  return scope.outer?.outer !== undefined;
}

function* duplicateExports({ units }: Program): Iterable<string> {
  const owners = new Map<string, Unit>();
  const linked = units.filter((unit) => unit.linked);
  const imported = new Set(linked.flatMap(importsOf));
  for (const unit of linked) {
    for (const [name, definitions] of unit.scope.exports) {
      if (!definitions.some(({ section }) => section.placed || section.source.constant)) continue;
      // Under pragma export, a library's members export even their `loop` and `exit`, to no one.
      if (isMember(unit) && !imported.has(name)) continue;
      const first = owners.get(name);
      if (!first) owners.set(name, unit);
      else yield `symbol ${escapeName(name)} is exported by both ${first.place} and ${unit.place}`;
    }
  }
}

const CHECKS: readonly [WarningName, Check][] = [
  ["overlap", overlaps],
  ["address-overflow", overflows],
  ["raw-layout", rawLayout],
  ["duplicate-export", duplicateExports],
];

/** The warnings, of those that are `enabled`, that a program deserves. */
export function namedWarnings(
  program: Program,
  format: LinkFormat,
  enabled: ReadonlySet<WarningName>,
): Diagnostic[] {
  return CHECKS.filter(([name]) => enabled.has(name)).flatMap(([name, check]) =>
    Array.from(check(program, format), (message) => linkWarning(name, `${message} [${name}]`))
  );
}
