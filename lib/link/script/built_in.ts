import { encodeUtf8 } from "../../files/text.ts";
import { OS9_HEADER_SIZE } from "../../formats/os9_module.ts";
import type { LinkFormat } from "../api.ts";
import { ruleFor } from "./directives.ts";
import type { Script, SectionRule } from "./model.ts";

/** Rules for the named sections, one after another from `address`. */
function from(address: number, ...names: string[]): SectionRule[] {
  return names.map((name, index) => index ? { name } : { name, origin: upwards(address) });
}

function upwards(address: number): SectionRule["origin"] {
  return { address, downwards: false };
}

const OTHER_CODE: SectionRule = { name: "*", bss: false };
const OTHER_BSS: SectionRule = { name: "*", bss: true };

function layoutOf(format: LinkFormat): Pick<Script, "rules"> & Partial<Script> {
  const codeFirst = (start: number): SectionRule[] => [
    ...from(start, "init", "code"),
    OTHER_CODE,
    OTHER_BSS,
  ];
  switch (format) {
    case "decb":
      return { rules: codeFirst(0x2000), entry: 0x2000 };
    case "raw":
      return { rules: codeFirst(0) };
    case "srec":
      return { rules: codeFirst(0x400), entry: "__start" };
    case "lwex":
    case "lwex0": {
      const tables = [".ctors", ".dtors"];
      const bracketed = tables.flatMap((name) => [`${name}_start`, name, `${name}_end`]);
      return {
        rules: [...from(0x100, "init", ".text", ".data", ...bracketed), OTHER_CODE, OTHER_BSS],
        padding: new Map(tables.map((name) => [name, [0, 0]])),
        entry: "__start",
      };
    }
    case "os9":
      return {
        rules: [
          ...from(OS9_HEADER_SIZE, "code", ".text", "data", ".data"),
          ...from(0, "bss", ".bss"),
        ],
        entry: "__start",
      };
    default:
      // With no address of their own, these follow a section that was given a base.
      return { rules: [OTHER_CODE, OTHER_BSS] };
  }
}

/** The rules that the option `sectionBases` stands for. */
export function baseRules(bases: Iterable<readonly [string, number]> = []): SectionRule[] {
  return Array.from(bases, ([selector, address]) => {
    const name = encodeUtf8(selector);
    return { name, ...ruleFor(name), origin: upwards(address & 0xffff) };
  });
}

/** The script of a format, with `first` before its own rules. */
export function builtInScript(format: LinkFormat, first: readonly SectionRule[]): Script {
  const layout = layoutOf(format);
  return {
    padding: new Map(),
    basePattern: (name) => `s_${name}`,
    lengthPattern: (name) => `l_${name}`,
    assertions: [],
    mentions: [],
    ...layout,
    rules: [...first, ...layout.rules],
  };
}
