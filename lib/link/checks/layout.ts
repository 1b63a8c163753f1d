// Sections that do not lie where they should.
import { nearestName } from "../../diagnostics/nearest.ts";
import { addTo } from "../../groups.ts";
import { escapeName } from "../../object/names.ts";
import { dollarHex } from "../messages.ts";
import { linkedSections, placeOf, type Section, totalSize } from "../model.ts";
import { SETTINGS_SECTION } from "../os9_settings.ts";
import { imageSections, type Program } from "../output.ts";
import type { Placing } from "../placement.ts";

function described(section: Section): string {
  const last = section.address + section.size - 1;
  return `${placeOf(section)} (${dollarHex(section.address)} to ${dollarHex(last)})`;
}

function inMemory(sections: readonly Section[]): Section[] {
  return sections.filter(({ size, source }) => size > 0 && !source.constant);
}

export function* overlaps({ sections, format }: Program): Iterable<string> {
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

export function* overflows({ sections }: Program): Iterable<string> {
  let wasOutside = false;
  for (const section of inMemory(sections)) {
    const isOutside = section.address < 0 || section.address + section.size > 0x10000;
    const side = section.address < 0 ? "starts below $0000" : "runs past $FFFF";
    if (isOutside && !wasOutside) yield `section ${described(section)} ${side}`;
    wasOutside = isOutside;
  }
}

export function* rawLayout({ sections, script, format }: Program): Iterable<string> {
  if (format !== "raw" && format !== "raw2") return;
  const written = inMemory(imageSections(sections, format));
  for (let i = 1; i < written.length; i++) {
    const follows = written[i - 1].address + written[i - 1].size;
    if (written[i].address === follows) continue;
    yield `section ${described(written[i])} is written where ${dollarHex(follows)} would be`;
  }
  const size = totalSize(written);
  if (script.fileSize && size > script.fileSize) {
    yield `the output has ${size} bytes, more than the ${script.fileSize} that the script pads to`;
  }
}

/** Why no rule placed the sections of a name: for a near miss, what the script has in its place. */
export function whyDropped(name: string, placings: readonly Placing[]): string {
  const idle = placings.flatMap(({ rule, sections }) => sections.length > 0 ? [] : [rule.name]);
  const near = nearestName(name, idle);
  return `the link script does not place${near ? `, though it names ${escapeName(near)}` : ""}`;
}

export function* droppedSections({ units, placings, symbols }: Program): Iterable<string> {
  const byName = new Map<string, Section[]>();
  for (const section of linkedSections(units)) {
    const { name, constant, code } = section.source;
    // Variables that nothing uses are no loss, and a module's settings are not part of its code.
    const isLost = symbols.unplacedInUse.has(section) ||
      code.length > 0 && !constant && name !== SETTINGS_SECTION;
    if (isLost && !section.placed) addTo(byName, name, section);
  }
  for (const [name, sections] of byName) {
    const others = sections.length > 1 ? ` and ${sections.length - 1} more` : "";
    const which = `section ${escapeName(name)} of ${sections[0].unit.place}${others}`;
    const isUsed = sections.some((section) => symbols.unplacedInUse.has(section));
    const effect = isUsed ? ", and its labels count from address 0" : "";
    yield `${which}, which ${whyDropped(name, placings)}, is left out${effect}`;
  }
}

/** An object keeps no bytes of a bss section, so only the relocations show that it had any. */
export function* bssData({ sections }: Program): Iterable<string> {
  for (const section of sections) {
    const { bss, relocations } = section.source;
    const first = bss && relocations.findLast(({ size }) => size > 0);
    if (!first) continue;
    const place = `section ${placeOf(section)} has code or data at offset ${
      dollarHex(first.offset)
    }`;
    yield `${place}, which is lost, as a bss section only reserves memory`;
  }
}
