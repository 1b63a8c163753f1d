import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { toByteString } from "../files/text.ts";
import type { Os9Header } from "../formats/os9_module.ts";
import { linkWarning, type Unit } from "./model.ts";

const SETTINGS_SECTION = "__os9";
const SETTINGS = ["type", "lang", "attr", "rev", "edition"];
const PROGRAM = 1;
const OBJECT_CODE = 1;
const REENTRANT = 8;

/** A type or the attributes, given either as a digit or as the high half of the header's byte. */
function highDigit(value: number): number {
  return (value > 15 ? value >> 4 : value) & 15;
}

/** What the `__os9` sections of the linked objects ask for. The last of each setting wins. */
export function os9Settings(
  units: readonly Unit[],
  defaultName: string,
  diagnostics: Diagnostic[],
): Pick<Os9Header, "name" | "typeAndLanguage" | "attributesAndRevision" | "edition"> & {
  stack: number;
} {
  const values = new Map<string, number>();
  const repeated = new Set<string>();
  let name: string | undefined;
  let stack = 0;
  for (const { source, bytes } of units.flatMap((unit) => unit.linked ? unit.sections : [])) {
    if (source.name !== SETTINGS_SECTION) continue;
    for (const symbol of source.locals.toReversed()) {
      const setting = symbol.name.toLowerCase();
      if (setting === "stack") stack += symbol.value;
      if (!SETTINGS.includes(setting)) continue;
      if (values.has(setting)) repeated.add(setting);
      values.set(setting, symbol.value);
    }
    const [text] = toByteString(bytes.subarray(0, source.size)).split("\0", 1);
    if (text !== "" && name !== undefined) repeated.add("the module name");
    if (text !== "") name = text;
  }
  if (repeated.size > 0) {
    const message = `${SETTINGS_SECTION} sets ${[...repeated].join(", ")} more than once`;
    diagnostics.push(linkWarning("repeated-setting", `${message}; the last object wins`));
  }
  const byte = (high: string, highDefault: number, low: string, lowDefault: number): number =>
    highDigit(values.get(high) ?? highDefault) << 4 | (values.get(low) ?? lowDefault) & 15;
  return {
    name: name ?? defaultName,
    typeAndLanguage: byte("type", PROGRAM, "lang", OBJECT_CODE),
    attributesAndRevision: byte("attr", REENTRANT, "rev", 0),
    edition: values.get("edition"),
    stack,
  };
}
