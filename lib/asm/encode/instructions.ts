import { BASE_PC, BASE_PCR, BASE_W, INDIRECT } from "../../cpu/registers.ts";
import { fitsSigned, pageOf } from "../layout/sizing.ts";
import { differs, spellBytes } from "../model/lwtools.ts";
import type { Details } from "../model/problems.ts";
import type {
  AddressBody,
  BitBody,
  BranchBody,
  FixedBody,
  ImmediateBody,
  IndexedBody,
} from "../model/statement.ts";
import { outsidePage, spell } from "../model/wording.ts";
import { scanFields } from "../source/fields.ts";
import type { Site } from "../source/frame.ts";
import { AUTO_BRANCH_LENGTH, OPERAND_SIZE_WARNING } from "../source/pragmas.ts";
import { add, operate, subtract, type Value } from "../value/value.ts";
import type { FieldWriter } from "./writer.ts";

const LINKER_CANNOT = "the linker cannot fill in this field";

function writeMask(writer: FieldWriter, mask: Value | undefined): void {
  if (mask !== undefined) {
    writer.wholeField(writer.constant(mask, "mask-unresolved", LINKER_CANNOT), 1);
  }
}

function suggestShorter(writer: FieldWriter, offset: Value): void {
  if (!(writer.site.pragmas & OPERAND_SIZE_WARNING)) return;
  if (typeof offset === "number" && fitsSigned(offset, 8)) writer.error("operand-size");
}

export function encodeFixed(writer: FieldWriter, body: FixedBody): void {
  const { bytes } = body.instruction;
  for (let i = 0; i < bytes.length; i++) writer.out.byte(bytes[i]);
  if (body.postbyte === undefined) return;
  writer.opcode(body.opcode);
  writeMask(writer, body.mask);
  writer.out.byte(body.postbyte);
}

/** Writes four bytes. All that the linker can fill in is the low half. */
export function writeQuad(writer: FieldWriter, value: Value): void {
  writer.out.word(typeof value === "number" ? value >> 16 : 0);
  writer.field(value, 2);
  if (typeof value === "number") return;
  const help = "it has the linker divide by 0, so its object does not link";
  writer.warn("differs", differs("a relocation for the upper half", "00 00", help));
}

/** Writes two bytes, the low one first. */
export function writeSwapped(writer: FieldWriter, value: Value): void {
  writer.field(value, 1);
  writer.field(typeof value === "number" ? value >> 8 : operate("/", value, 0x100), 1);
  if (typeof value !== "number" || value >= 0 || (value & 0xff) === 0) return;
  const [theirs, ours] = [value / 0x100, value >> 8].map((high) => spellBytes([value, high]));
  writer.warn("differs", differs(theirs, ours, "it gets the high byte of a negative word wrong"));
}

export function encodeImmediate(writer: FieldWriter, body: ImmediateBody): void {
  const { opcode, width } = body.instruction;
  const value = writer.final(body.value);
  writer.opcode(opcode);
  if (width === 4) return writeQuad(writer, value);
  if (width === 2) return writer.wholeField(value, 2);
  writer.field(value, 1);
  if (typeof value !== "number" || (value >= -128 && value <= 255)) return;
  writer.error("byte-overflow", { help: `the value is ${spell(value)}; a byte holds -128 to 255` });
}

export function encodeAddress(writer: FieldWriter, body: AddressBody, address: Value): void {
  const { instruction, directPage } = body;
  const value = writer.final(body.value);
  writer.opcode(body.mode === "direct" ? instruction.direct : instruction.extended);
  writeMask(writer, body.mask);
  if (body.mode !== "direct") {
    writer.wholeField(value, 2);
    const jumps = instruction.mnemonic === "jmp" || instruction.mnemonic === "jsr";
    if (jumps && writer.site.pragmas & OPERAND_SIZE_WARNING) {
      suggestShorter(writer, writer.final(subtract(value, add(address, 3))));
    }
    return;
  }
  writer.field(value, 1);
  if (typeof value !== "number" || pageOf(value) === directPage) return;
  if (body.automatic) return writer.misfit();
  // A bare offset into whatever page is current is a common idiom.
  if (value >= -128 && value <= 0xff) return;
  writer.stray(value, directPage);
}

function reach(offset: number, bits: number): string {
  const distance = offset < 0 ? `${-offset} bytes back` : `${offset} bytes ahead`;
  const limit = 1 << bits - 1;
  return `the target is ${distance}, and ${bits} bits reach from -${limit} to +${limit - 1}`;
}

/** The edit that takes the `<` or `<<` off an operand. */
function dropPrefix({ frame, index, operandStart }: Site): Details["fix"] {
  const match = /<+/.exec(frame.text(index).slice(operandStart));
  const start = operandStart + (match?.index ?? 0);
  return match ? { start, end: start + match[0].length, replacement: "" } : undefined;
}

function refuseOffset(writer: FieldWriter, body: IndexedBody, offset: number, bits: number): void {
  if (body.automatic) return writer.misfit();
  const limit = 1 << bits - 1;
  const why = body.base === BASE_PCR
    ? reach(offset, bits)
    : `the offset is ${spell(offset)}, and ${bits} bits hold -${limit} to ${limit - 1}`;
  const wider = bits === 5 && fitsSigned(offset, 8) ? 8 : 16;
  writer.error("byte-overflow", {
    help: `${why}; drop the ${bits === 5 ? "<<" : "<"} to get the ${wider}-bit form`,
    fix: dropPrefix(writer.site),
  });
}

function checkFiveBits(writer: FieldWriter, body: IndexedBody, offset: number): void {
  const { automatic, assumed = offset } = body;
  // As in LWTOOLS, << takes anything from $FFF0 up.
  if (!fitsSigned(offset, 5) && (automatic || offset < 0xfff0)) {
    refuseOffset(writer, body, offset, 5);
  } else if (offset > 0xffff) {
    writer.warn("meaningless", { suffix: `only five bits of ${spell(offset)} are kept` });
  } else if (assumed !== offset) {
    const help = "it counts this line a byte longer than it is";
    writer.warn("differs", differs(`the offset ${assumed}`, String(offset), help));
  }
}

function postbyteOf({ base, indirect, bits }: IndexedBody): number {
  if (base === undefined) return 0x9f;
  if (base === BASE_W) return (bits === 0 ? 0x8f : 0xaf) + Number(indirect);
  const form = base === BASE_PC || base === BASE_PCR ? 0x8c : base | (bits === 0 ? 0x84 : 0x88);
  return form | Number(bits === 16) | (indirect ? INDIRECT : 0);
}

export function encodeIndexed(writer: FieldWriter, body: IndexedBody, size: number): void {
  const { base, bits } = body;
  const offset = writer.final(base === BASE_PCR ? add(body.value, -size) : body.value);
  writer.opcode(body.instruction.indexed);
  writeMask(writer, body.mask);
  if (bits === 5) {
    const known = writer.constant(offset, "bad-5-bit-offset", LINKER_CANNOT);
    writer.out.byte(base! | known & 0x1f);
    return checkFiveBits(writer, body, known);
  }
  writer.out.byte(postbyteOf(body));
  if (bits === 16) {
    writer.wholeField(offset, 2);
    // LWTOOLS takes all from $FF80 up for a small negative offset.
    const signed = typeof offset === "number" && offset >= 0xff80 ? -1 : offset;
    if (base !== undefined && base !== BASE_W) suggestShorter(writer, signed);
  } else if (bits === 8) {
    writer.field(offset, 1);
    if (typeof offset === "number" && !fitsSigned(offset, 8)) refuseOffset(writer, body, offset, 8);
  } else if (offset !== 0) {
    writer.misfit();
  }
}

/** What to write for a branch that must be long. */
function lengthen(site: Site): { advice: string; fix: Details["fix"] } {
  if (site.pragmas & AUTO_BRANCH_LENGTH) return { advice: "drop the <", fix: dropPrefix(site) };
  const text = site.frame.text(site.index);
  const { mnemonic, mnemonicStart } = scanFields(text, true);
  const start = mnemonicStart + (mnemonic.startsWith("??") ? 2 : 0);
  const end = mnemonicStart + mnemonic.length;
  const replacement = (text[start] === "B" ? "L" : "l") + text.slice(start, end);
  return { advice: `use ${replacement}`, fix: { start, end, replacement } };
}

export function encodeBranch(writer: FieldWriter, body: BranchBody, size: number): void {
  const offset = writer.final(add(body.value, -size));
  if (body.bits === 16) {
    writer.opcode(body.instruction.extended);
    writer.field(offset, 2);
    return suggestShorter(writer, offset);
  }
  const help = "only a long branch can reach another section or an import";
  const known = writer.constant(offset, "not-constant", help);
  writer.out.byte(body.instruction.opcode);
  writer.out.byte(known);
  if (fitsSigned(known, 8)) return;
  if (body.automatic) return writer.misfit();
  const { advice, fix } = lengthen(writer.site);
  writer.error("byte-overflow", { help: `${reach(known, 8)}; ${advice}`, fix });
}

export function encodeBit(writer: FieldWriter, body: BitBody): void {
  const [source, target] = [body.sourceBit, body.targetBit].map((value) => {
    const bit = writer.constant(value, "bit-number-unresolved", LINKER_CANNOT);
    if (bit >>> 0 > 7) writer.error("bad-bit-number", { help: `it is ${bit}, and must be 0 to 7` });
    return bit & 7;
  });
  const address = writer.final(body.value);
  writer.opcode(body.instruction.opcode);
  writer.out.byte(body.register << 6 | source << 3 | target);
  writer.field(address, 1);
  if (typeof address !== "number" || pageOf(address) === body.directPage) return;
  const why = outsidePage(address, body.directPage);
  writer.error("byte-overflow", { help: `${why}, and this instruction has only a direct mode` });
}
