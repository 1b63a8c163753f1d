import { plainError } from "../diagnostics/diagnostic.ts";
import { writeDecb } from "../formats/decb.ts";
import { writeFlex } from "../formats/flex.ts";
import { writeLinkedIhex } from "../formats/ihex.ts";
import { writeLwex } from "../formats/lwex.ts";
import { writeOs9Module } from "../formats/os9_module.ts";
import type { Segment } from "../formats/segment.ts";
import { writeLinkedSrec } from "../formats/srec.ts";
import { writeUniflex } from "../formats/uniflex.ts";
import { signed } from "../object/encoding.ts";
import type { LinkFormat } from "./api.ts";
import type { Messages } from "./messages.ts";
import { type Section, totalSize, type Unit } from "./model.ts";
import { os9Settings } from "./os9_settings.ts";
import type { Placing } from "./placement.ts";
import type { Script } from "./script/model.ts";
import type { Symbols } from "./symbols.ts";

/** A program whose sections are placed and relocated. */
export interface Program {
  format: LinkFormat;
  units: readonly Unit[];
  placings: readonly Placing[];
  /** In the order of the map: the constant sections that are imported from, and those placed. */
  sections: readonly Section[];
  segments: Segment[];
  symbols: Symbols;
  script: Script;
  entry: number;
  /** A byte string. */
  moduleName: string;
}

type Writer = (program: Program, messages: Messages) => Uint8Array;

export const DEFAULT_LWEX_STACK = 0x100;
const UNIFLEX_DATA = ["data", "rwdata"];

const isBss = (section: Section): boolean => section.source.bss;
const isCode = (section: Section): boolean => !section.source.bss;

/** The sections one after another, whatever their addresses, with zeros for bss. */
function joined(sections: readonly Section[], leastSize = 0): Uint8Array {
  const image = new Uint8Array(Math.max(totalSize(sections), leastSize));
  let offset = 0;
  for (const { bytes, size } of sections) {
    image.set(bytes, offset);
    offset += size;
  }
  return image;
}

/** The sections that have bytes in a file of one image: bss counts only if code follows it. */
export function imageSections(sections: readonly Section[], format: LinkFormat): Section[] {
  if (format === "raw") return sections.filter(isCode);
  return sections.slice(0, sections.findLastIndex(isCode) + 1);
}

export function withBytes(sections: readonly Section[]): Section[] {
  return sections.filter(({ bytes }) => bytes.length > 0);
}

/** The code in the order of the output. A section that continues the one before joins it. */
export function segmentsOf(sections: readonly Section[]): Segment[] {
  const runs: Section[][] = [];
  let end = NaN;
  for (const section of withBytes(sections)) {
    if (section.address !== end) runs.push([]);
    runs[runs.length - 1].push(section);
    end = section.address + section.size;
  }
  return runs.map((run) => ({ address: run[0].address, bytes: joined(run) }));
}

/** Reports the sizes that a header's 16-bit fields would cut short. */
function checkFields(sizes: Record<string, number>, messages: Messages): void {
  for (const [what, size] of Object.entries(sizes)) {
    if (size <= 0xffff) continue;
    const message = `The ${what} has ${size} bytes, and this format allows 65535`;
    messages.add(plainError("output-too-large", message));
  }
}

const raw: Writer = ({ sections, script, format }) =>
  joined(imageSections(sections, format), script.fileSize);

const lwex: Writer = ({ sections, script, entry }, messages) => {
  const image = joined(imageSections(sections, "lwex"));
  const bssSize = totalSize(sections) - image.length;
  checkFields({ program: image.length, bss: bssSize }, messages);
  return writeLwex(image, { stackSize: script.stackSize ?? DEFAULT_LWEX_STACK, bssSize, entry });
};

const uniflex: Writer = ({ sections, entry }, messages) => {
  const isData = ({ source }: Section): boolean => UNIFLEX_DATA.includes(source.name);
  const code = sections.filter(isCode);
  const text = joined(code.filter((section) => !isData(section)));
  const data = joined(code.filter(isData));
  const bssSize = totalSize(sections.filter(isBss));
  checkFields({ text: text.length, data: data.length, bss: bssSize }, messages);
  return writeUniflex(text, data, { bssSize, entry });
};

/** An object holds 16 bits of `stack`, so a value that would overflow may be a negative one. */
function withStacks(size: number, stacks: readonly number[]): number {
  const plain = stacks.reduce((sum, stack) => sum + stack, size);
  const reduced = stacks.reduce((sum, stack) => sum + signed(stack), size);
  return plain > 0xffff && reduced >= 0 ? reduced : plain;
}

const os9: Writer = ({ units, sections, script, entry, moduleName }, messages) => {
  const { stacks, ...header } = os9Settings(units, moduleName, messages);
  const dataSize = withStacks(totalSize(sections.filter(isBss)) + (script.stackSize ?? 0), stacks);
  const module = writeOs9Module(joined(sections.filter(isCode)), { ...header, entry, dataSize });
  checkFields({ module: module.length, "data area": dataSize }, messages);
  return module;
};

/** The writer of each format. */
export const WRITERS: Readonly<Record<LinkFormat, Writer>> = {
  decb: ({ segments, entry }) => writeDecb(segments, entry),
  raw,
  raw2: raw,
  srec: ({ sections, entry }) => writeLinkedSrec(withBytes(sections), entry),
  ihex: ({ sections, entry }) => writeLinkedIhex(withBytes(sections), entry),
  flex: ({ segments, entry }) => writeFlex(segments, entry),
  uniflex,
  lwex,
  lwex0: lwex,
  os9,
};

export const LINK_FORMATS = Object.keys(WRITERS) as readonly LinkFormat[];
