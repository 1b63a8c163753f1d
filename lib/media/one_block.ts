// A plain tape file and a DragonDOS binary load one block of memory.
import { imageBase, writeAbs } from "../formats/image.ts";
import type { Segment } from "../formats/segment.ts";
import { addressRange, type Code, Refusal } from "./model.ts";

/** A gap of up to this many bytes is taken for the program's own variables, left by RMB. */
const SMALL_GAP = 256;
/** Below the text screen are BASIC's variables and hooks, where even one zero can crash it. */
const SCREEN = 0x400;

/** The stretches between the segments, in the order of their addresses. */
export function gapsIn({ segments }: Code): { start: number; end: number }[] {
  const gaps = [];
  let start = imageBase(segments);
  for (const { address, bytes } of segments.toSorted((a, b) => a.address - b.address)) {
    if (address > start) gaps.push({ start, end: address });
    start = Math.max(start, address + bytes.length);
  }
  return gaps;
}

/** The program with zeros in its gaps, if those are harmless or the user asked for it. */
export function oneBlock(code: Code, title: string, otherWay: string): Segment {
  const { segments, gaps: wish } = code;
  if (segments.length === 0) throw new Refusal("cannot-store", "the program has no bytes");
  const address = imageBase(segments);
  const bytes = writeAbs(segments);
  const gap = gapsIn(code).find(({ start, end }) =>
    wish === undefined ? end - start > SMALL_GAP || start < SCREEN : wish === "keep"
  );
  if (!gap) return { address, bytes };
  throw new Refusal(
    "cannot-store",
    `${title} loads one block, and this program at ${
      addressRange(address, address + bytes.length)
    } ` +
      `has a gap of ${gap.end - gap.start} bytes at ${addressRange(gap.start, gap.end)}`,
    `give gaps=fill to load zeros over whatever is there, or ${otherWay}`,
  );
}
