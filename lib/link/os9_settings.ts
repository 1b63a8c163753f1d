import { toByteString } from "../files/text.ts";
import type { Os9Header } from "../formats/os9_module.ts";
import { escapeName } from "../object/names.ts";
import { linkWarning, type Messages } from "./messages.ts";
import { linkedSections, placeOf, type Section, type Unit } from "./model.ts";

export const SETTINGS_SECTION = "__os9";
const SETTINGS = ["type", "lang", "attr", "rev", "edition"];
const PROGRAM = 1;
const OBJECT_CODE = 1;
const REENTRANT = 8;

/** A type or the attributes, given either as a digit or as the high half of the header's byte. */
function highDigit(value: number): number {
  return (value > 15 ? value >> 4 : value) & 15;
}

/** The module's name that a settings section holds, or an empty string. */
function nameIn(section: Section, messages: Messages): string {
  const { bytes, source, unit: { sections } } = section;
  const [name] = toByteString(bytes.subarray(0, source.size)).split("\0", 1);
  const next = sections[sections.indexOf(section) + 1];
  if (name !== "" && name.length === source.size && next) {
    const theirs = `calls the module '${escapeName(name + next.source.name)}'`;
    const subject = `the name in ${placeOf(section)} has no final zero`;
    messages.differs(subject, theirs, `'${escapeName(name)}'`);
  }
  return name;
}

/** What the `__os9` sections of the linked objects ask for. The last of each setting wins. */
export function os9Settings(
  units: readonly Unit[],
  defaultName: string,
  messages: Messages,
): Pick<Os9Header, "name" | "typeAndLanguage" | "attributesAndRevision" | "edition"> & {
  /** What each object asks for, in 16 bits. */
  stacks: number[];
} {
  const values = new Map<string, number>();
  const repeated = new Set<string>();
  let name: string | undefined;
  const stacks: number[] = [];
  for (const section of linkedSections(units)) {
    const { source } = section;
    if (source.name !== SETTINGS_SECTION) continue;
    for (const symbol of source.locals.toReversed()) {
      const setting = symbol.name.toLowerCase();
      if (setting === "stack") stacks.push(symbol.value);
      if (!SETTINGS.includes(setting)) continue;
      if (values.has(setting)) repeated.add(setting);
      values.set(setting, symbol.value);
    }
    const text = nameIn(section, messages);
    if (text !== "" && name !== undefined) repeated.add("the module name");
    if (text !== "") name = text;
  }
  if (repeated.size > 0) {
    const message = `${SETTINGS_SECTION} sets ${[...repeated].join(", ")} more than once`;
    messages.add(linkWarning("repeated-setting", `${message}; the last object wins`));
  }
  const byte = (high: string, highDefault: number, low: string, lowDefault: number): number =>
    highDigit(values.get(high) ?? highDefault) << 4 | (values.get(low) ?? lowDefault) & 15;
  return {
    name: name ?? defaultName,
    typeAndLanguage: byte("type", PROGRAM, "lang", OBJECT_CODE),
    attributesAndRevision: byte("attr", REENTRANT, "rev", 0),
    edition: values.get("edition"),
    stacks,
  };
}
