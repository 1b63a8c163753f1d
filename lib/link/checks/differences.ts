// Where the output differs from that of LWTOOLS 4.25 on purpose. The differences that lie in one
// script line or one relocation are reported where those are read.
import { escapeName } from "../../object/names.ts";
import { dollarHex, type Messages } from "../messages.ts";
import { placeOf, type Section, totalSize } from "../model.ts";
import { DEFAULT_LWEX_STACK, imageSections, type Program, withBytes } from "../output.ts";

const IHEX_RECORD_SIZE = 16;

/** LWTOOLS acts on a rule that finds nothing left to place, and so moves all that follows. */
function idleRules({ placings, script, sections: all }: Program, messages: Messages): void {
  const sizes = new Map<string, number>();
  // The constant sections that objects import from come before all that are placed.
  let last: Section | undefined = all.findLast(({ source }) => source.constant);
  let drift = 0;
  const starts = new Map<string, number>();
  for (const { rule, address, downwards, sections } of placings) {
    if (rule.origin) drift = 0;
    for (const section of sections) {
      const { name } = (last = section).source;
      sizes.set(name, (sizes.get(name) ?? 0) + section.size);
      starts.set(name, Math.min(starts.get(name) ?? Infinity, section.address));
    }
    if (sections.length > 0 || rule.name === "*") continue;
    const subject = `section ${escapeName(rule.name)}`;
    const size = sizes.get(rule.name) ?? script.padding.get(rule.name)?.length ?? 0;
    if (sizes.has(rule.name)) {
      const again = dollarHex(address + drift - (downwards ? size : 0));
      const ours = `once, at ${dollarHex(starts.get(rule.name)!)}`;
      messages.differs(`${subject} is placed twice`, `links it twice, at ${again}`, ours);
    } else if (size > 0 && last) {
      const theirs = `puts its ${size} bytes of padding after ${placeOf(last)}`;
      messages.differs(`${subject} is absent`, theirs, "pads nothing");
    } else {
      continue;
    }
    drift += downwards ? -size : size;
  }
}

/** LWTOOLS reads `pad` and `stacksize`, and then forgets them. */
function sizes({ format, script, sections }: Program, messages: Messages): void {
  const { fileSize = 0, stackSize } = script;
  const length = totalSize(imageSections(sections, format));
  if (format.startsWith("raw") && length < fileSize) {
    messages.differs("pad", `writes ${length} bytes`, `writes ${fileSize}`);
  }
  if (format.startsWith("lwex") && (stackSize ?? DEFAULT_LWEX_STACK) !== DEFAULT_LWEX_STACK) {
    const theirs = `asks for a stack of ${dollarHex(DEFAULT_LWEX_STACK)}`;
    messages.differs("stacksize", theirs, `for ${dollarHex(stackSize!)}`);
  }
  if (format === "os9" && stackSize) {
    messages.differs("stacksize", "adds 0 to the data size", `adds ${dollarHex(stackSize)}`);
  }
}

function records({ format, segments, sections, entry }: Program, messages: Messages): void {
  if (segments.length === 0) return;
  if (format === "flex") {
    messages.differs("a record's length", "writes two bytes", "one, as FLEX reads it");
  }
  for (const { address, bytes: { length } } of format === "decb" ? segments : []) {
    if (length <= 0xffff) continue;
    const theirs = `writes one block, of length ${dollarHex(length & 0xffff)}`;
    messages.differs(`the ${length} bytes at ${dollarHex(address)}`, theirs, "several blocks");
  }
  if (format !== "ihex") return;
  const code = withBytes(sections);
  const checksum = -(1 + (entry >> 8) + entry) & 0xff;
  if (code.length === 1 && code[0].size <= IHEX_RECORD_SIZE) {
    messages.differs("after a single data record", "writes no end record", "writes one");
  } else if (checksum !== 0xff) {
    messages.differs("the end record's checksum", "writes $FF", `writes ${dollarHex(checksum, 2)}`);
  }
}

/** LWTOOLS forgets to cut an entry to 16 bits, which shows in a few formats. */
function wideEntry({ format, script: { entry: given }, entry }: Program, messages: Messages): void {
  if (typeof given !== "number" || given === entry) return;
  const [subject, ours] = [`the entry ${dollarHex(given)}`, `writes ${dollarHex(entry)}`];
  const inLwex = (given / 256 << 8 | given & 0xff) & 0xffff;
  if (format === "srec" || format === "ihex") {
    messages.differs(subject, "writes a malformed record", ours);
  } else if (format.startsWith("lwex") && inLwex !== entry) {
    messages.differs(subject, `writes ${dollarHex(inLwex)}`, ours);
  }
}

function inputs({ units }: Program, messages: Messages): void {
  const hidden = units.find(({ linked, afterEmpty }) => linked && afterEmpty);
  if (hidden) {
    messages.differs(`${hidden.place} follows an empty member`, "leaves it out", "links it");
  }
  for (const { place, outer, linked } of units) {
    if (outer || linked) continue;
    messages.differs(`${place}, a library that is a plain object`, "links it", "does not need it");
  }
}

export function reportDifferences(program: Program, messages: Messages): void {
  idleRules(program, messages);
  sizes(program, messages);
  records(program, messages);
  wideEntry(program, messages);
  inputs(program, messages);
}
