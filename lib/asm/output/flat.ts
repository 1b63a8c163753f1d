// The formats whose addresses are all known: everything but object files and lwmod.
import { ByteBuffer } from "../../files/byte_buffer.ts";
import { hex } from "../../files/text.ts";
import { writeBasic } from "../../formats/basic.ts";
import { writeDecb } from "../../formats/decb.ts";
import { writeDragon } from "../../formats/dragon.ts";
import { writeFlex } from "../../formats/flex.ts";
import { writeHex } from "../../formats/hex.ts";
import { writeIhex } from "../../formats/ihex.ts";
import { imageBase, imageSize, writeAbs, writeRawrel } from "../../formats/image.ts";
import type { Segment } from "../../formats/segment.ts";
import { writeSrec } from "../../formats/srec.ts";
import { COMPATIBLE_RELEASE } from "../../version.ts";
import { MAX_OUTPUT_BYTES } from "../model/limits.ts";
import { differs, type Warn } from "../model/lwtools.ts";
import { type Problems, RANGES } from "../model/problems.ts";
import type { Program } from "../model/program.ts";
import type { AssemblerFormat } from "../model/settings.ts";
import type { Statement } from "../model/statement.ts";

const TOO_LARGE = `more than ${MAX_OUTPUT_BYTES} bytes of output`;

/** The bytes of the program, in runs of adjacent addresses and in the order of the source. */
export function segmentsOf(program: Program): Segment[] {
  const all = new ByteBuffer();
  const runs: { address: number; start: number }[] = [];
  let next = NaN;
  for (const statement of program.statements) {
    if (statement.length === 0) continue;
    const address = Number(program.evaluator.reduce(statement.address));
    if (address !== next) runs.push({ address, start: all.length });
    all.copy(program.code, statement.start, statement.length);
    next = address + statement.length | 0;
  }
  return runs.map(({ address, start }, index) => ({
    address,
    bytes: all.view(start, runs[index + 1]?.start),
  }));
}

/** Appends the bytes of a statement, or zeros for the room that it reserves. */
export function appendPadded(
  file: ByteBuffer,
  statement: Statement,
  program: Program,
  problems: Problems,
): void {
  if (statement.length > 0) return file.copy(program.code, statement.start, statement.length);
  if (file.length + statement.size > MAX_OUTPUT_BYTES) problems.exceed(statement, TOO_LARGE);
  file.fill(0, statement.size);
}

function writeRaw(program: Program, problems: Problems): Uint8Array {
  const { statements } = program;
  // Reservations above the last ORG before the first byte are variables, and no part of the file.
  let start = 0;
  for (let i = 0; i < statements.length && statements[i].length === 0; i++) {
    const isOrg = statements[i + 1]?.body.kind !== "module-header";
    if (statements[i].body.kind === "origin" && isOrg) start = i;
  }
  const file = new ByteBuffer();
  for (let i = start; i < statements.length; i++) {
    appendPadded(file, statements[i], program, problems);
  }
  return file.finish();
}

function checkImageSize(
  program: Program,
  problems: Problems,
  segments: readonly Segment[],
  base: number,
): void {
  if (imageSize(segments, base) <= MAX_OUTPUT_BYTES) return;
  const addressOf = (statement: Statement): number =>
    Number(program.evaluator.reduce(statement.address));
  const highest = program.statements.filter(({ length }) => length > 0)
    .reduce((a, b) => addressOf(b) > addressOf(a) ? b : a);
  problems.exceed(highest, TOO_LARGE, "this format holds the whole gap up to each address");
}

function entryAddress({ entry, evaluator }: Program, problems: Problems): number {
  const value = evaluator.reduce(entry?.value ?? 0);
  if (typeof value === "number") return value;
  problems.report(RANGES, entry!.site, "entry-unresolved");
  return 0;
}

/** LWTOOLS misplaces the first bytes of an image if the last ones end just below them. */
function checkFirstSegment(segments: readonly Segment[], program: Program, warn: Warn): void {
  const [first, last] = [segments[0], segments.at(-1)];
  if (!last || last.address + last.bytes.length !== first.address) return;
  const [theirs, ours] = [imageBase(segments), first.address].map((each) => `$${hex(each, 4)}`);
  const help =
    "it puts the first bytes at the start of the image if the last ones end just below them";
  const site = program.statements.find(({ length }) => length > 0)!;
  if (theirs !== ours) warn("differs", site, differs(`the address ${theirs}`, ours, help));
}

/** Warns where LWTOOLS gets the format wrong. */
function checkFormat(
  format: AssemblerFormat,
  segments: readonly Segment[],
  program: Program,
  entry: number,
  warn: Warn,
): void {
  const checksum = -(1 + (entry >> 8) + entry) & 0xff;
  if (format === "ihex" && segments.length > 0 && checksum !== 0xff) {
    const help = "it leaves the entry out of the last record's checksum";
    warn("differs", program.entry!.site, differs("the checksum FF", hex(checksum, 2), help));
  } else if (format === "flex" && (entry & 0xffff) !== 0) {
    const ours = `$${hex(entry & 0xffff, 4)}`;
    warn(
      "differs",
      program.entry!.site,
      differs("the entry $0000", ours, "it ignores this operand"),
    );
  }
  if (format === "abs" || format === "dragon") checkFirstSegment(segments, program, warn);
  for (const { address, bytes: { length } } of format === "decb" ? segments : []) {
    if (length <= 0xffff) continue;
    const first = program.statements.find((each) =>
      each.length > 0 && program.evaluator.reduce(each.address) === address
    );
    const [theirs, ours] = [`a block of length ${length & 0xffff}`, `blocks of ${length} in all`];
    warn(
      "differs",
      first!,
      differs(theirs, ours, "a block holds 65535 bytes, and it cuts the length"),
    );
  }
}

export function writeFlat(
  format: Exclude<AssemblerFormat, "obj" | "lwmod">,
  segments: readonly Segment[],
  program: Program,
  problems: Problems,
  warn: Warn,
): Uint8Array {
  const entry = entryAddress(program, problems);
  checkFormat(format, segments, program, entry, warn);
  switch (format) {
    case "decb":
      return writeDecb(segments, entry);
    case "raw":
      return writeRaw(program, problems);
    case "os9": {
      const file = new ByteBuffer();
      for (const { bytes } of segments) file.bytes(bytes);
      return file.finish();
    }
    case "rawrel":
      checkImageSize(program, problems, segments, 0);
      return writeRawrel(segments);
    case "abs":
    case "dragon":
      checkImageSize(program, problems, segments, imageBase(segments));
      return format === "abs" ? writeAbs(segments) : writeDragon(segments, entry);
    case "basic":
      return writeBasic(segments, entry);
    case "hex":
      return writeHex(segments);
    case "ihex":
      return writeIhex(segments, entry);
    case "flex":
      return writeFlex(segments, entry);
    case "srec": {
      const source = program.statements.find(({ length }) => length > 0)?.frame.qualifiedName;
      return writeSrec(segments, entry, `[${COMPATIBLE_RELEASE}] ${source}`);
    }
  }
}
