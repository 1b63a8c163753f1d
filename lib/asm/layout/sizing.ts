import { opcodeSize } from "../../cpu/instructions.ts";
import { BASE_PC, BASE_PCR, BASE_W } from "../../cpu/registers.ts";
import type { MessageCode } from "../../diagnostics/catalogue.ts";
import type { Details, Problems } from "../model/problems.ts";
import {
  type AddressBody,
  type AlignBody,
  type BinaryBody,
  type BlockBody,
  type Body,
  type BranchBody,
  type IndexedBody,
  OPEN,
} from "../model/statement.ts";
import type { Site } from "../source/frame.ts";
import type { Evaluator } from "../value/evaluator.ts";
import { homeOf, offsetIn, withoutBases } from "../value/section.ts";
import type { Form, Position, Value } from "../value/value.ts";
import { atLargest, rangeOf, withOwnSize } from "./estimate.ts";

/** Which sizes may be chosen from an estimate. An earlier attempt may have shown one wrong. */
export interface Guesses {
  allowed: boolean;
  /** The lines, by sequence, that take their largest size. */
  refuted: Set<number>;
}

/** LWTOOLS trusts an estimated distance from the program counter only this far. */
const ESTIMATED_REACH = 100;

export function fitsSigned(value: number, bits: number): boolean {
  return value >= -(1 << bits - 1) && value < 1 << bits - 1;
}

export function pageOf(address: number): number {
  return address >> 8 & 0xff;
}

function maskSize(body: { mask: Value | undefined }): number {
  return body.mask === undefined ? 0 : 1;
}

function addressSize(body: AddressBody, mode: "direct" | "extended"): number {
  return opcodeSize(body.instruction.direct) + maskSize(body) + (mode === "direct" ? 1 : 2);
}

function indexedSize(body: IndexedBody, bits: number): number {
  return opcodeSize(body.instruction.indexed) + maskSize(body) + 1 + (bits >> 3);
}

function branchSize({ instruction }: BranchBody, bits: number): number {
  return bits === 8 ? 2 : opcodeSize(instruction.extended) + 2;
}

/** The least and greatest size of an open statement. Both are 0 if LWTOOLS gives it no greatest. */
export function boundsOf(body: Body): [least: number, greatest: number] {
  if (body.kind === "address") return [addressSize(body, "direct"), addressSize(body, "extended")];
  if (body.kind === "branch") return [branchSize(body, 8), branchSize(body, 16)];
  if (body.kind !== "indexed" || body.instruction.syntax === "indexed") return [0, 0];
  return [indexedSize(body, 0), indexedSize(body, 16)];
}

function bitsForOffset({ base, indirect, keepsZero }: IndexedBody, offset: number): 0 | 5 | 8 | 16 {
  const fromCounter = base === BASE_PC || base === BASE_PCR;
  if (offset === 0 && !keepsZero && !fromCounter) return 0;
  if (base === BASE_W || !fitsSigned(offset, 8)) return 16;
  return fromCounter || indirect || !fitsSigned(offset, 5) ? 8 : 5;
}

/** Chooses sizes by the rules of LWTOOLS, which docs/assembler.md sets out under "Sizes". */
export class Sizer {
  #site!: Site;
  #stage = 0;

  /** @param relocatable Whether the direct page is unknown, as it is in an object file. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly problems: Problems,
    private readonly relocatable: boolean,
    private readonly guesses: Guesses,
  ) {}

  /**
   * The size of a statement, or `OPEN`. The form that goes with the size is noted in `body`.
   *
   * @param own Its place on a track, if it has been left open before.
   * @param force Whether to take the largest form of an instruction when none can be chosen.
   */
  choose(
    body: Body,
    site: Site,
    address: Value,
    own: Position | undefined,
    force: boolean,
    stage: number,
  ): number {
    this.#site = site;
    this.#stage = stage;
    switch (body.kind) {
      case "fixed":
        return body.instruction.syntax === "inherent"
          ? body.instruction.bytes.length
          : opcodeSize(body.opcode) + maskSize(body) + 1;
      case "immediate":
        return opcodeSize(body.instruction.opcode) + body.instruction.width;
      case "address":
        if (body.mode === "open") {
          body.mode = this.#mode(body, own) ?? (force ? "extended" : "open");
        }
        return body.mode === "open" ? OPEN : addressSize(body, body.mode);
      case "indexed":
        if (body.bits === "open") body.bits = this.#offsetBits(body, own) ?? (force ? 16 : "open");
        return body.bits === "open" ? OPEN : indexedSize(body, body.bits);
      case "branch":
        if (body.bits === "open") body.bits = this.#branchBits(body, own) ?? (force ? 16 : "open");
        return body.bits === "open" ? OPEN : branchSize(body, body.bits);
      case "data":
        return body.text.length + body.values.length * body.width;
      case "block":
        return this.#blockSize(body, address);
      case "align":
        return this.#padding(body, address);
      case "binary":
        return this.#binarySize(body);
      case "bit":
        return 4;
      case "return-unless":
        return body.size;
      case "system-call":
      case "module-crc":
        return 3;
      case "module-header":
        return body.values.length === 4 ? 9 : 13;
      case "dependency":
      case "origin":
        return 0;
    }
  }

  /** A value that was just read is up to date already. */
  #current(value: Value, own: Position | undefined): Value {
    return own ? this.evaluator.reduce(value) : value;
  }

  get #mayGuess(): boolean {
    return this.guesses.allowed && !this.guesses.refuted.has(this.#site.sequence);
  }

  #mode(body: AddressBody, own: Position | undefined): "direct" | "extended" | undefined {
    if (this.relocatable) return "extended";
    const value = body.value = this.#current(body.value, own);
    const page = body.directPage;
    if (typeof value === "number") return pageOf(value) === page ? "direct" : "extended";
    const range = rangeOf(value);
    if (!range) return undefined;
    const [lowest, highest] = [pageOf(range.least), pageOf(range.greatest)];
    if (lowest === page && highest === page) return this.#mayGuess ? "direct" : "extended";
    return lowest > page || highest < page ? "extended" : undefined;
  }

  #offsetBits(body: IndexedBody, own: Position | undefined): 0 | 5 | 8 | 16 | undefined {
    const value = body.value = this.#current(body.value, own);
    const size = indexedSize(body, 8);
    const ownShare = body.base === BASE_PCR ? size : 0;
    if (typeof value === "number") return bitsForOffset(body, value - ownShare | 0);
    if (!this.#mayGuess) return undefined;
    const exact = own && withOwnSize(value, own, size);
    if (typeof exact === "number") return bitsForOffset(body, exact - ownShare);
    if (body.base !== BASE_PCR && body.base !== BASE_PC) return undefined;
    const largest = atLargest(value, own, size);
    return largest !== undefined && Math.abs(largest - ownShare) <= ESTIMATED_REACH ? 8 : undefined;
  }

  #branchBits(body: BranchBody, own: Position | undefined): 8 | 16 | undefined {
    const value = body.value = this.#current(body.value, own);
    const isNumber = typeof value === "number";
    if (!isNumber && !this.#mayGuess) return undefined;
    const exact = own && !isNumber ? withOwnSize(value, own, 2) : value;
    if (typeof exact === "number") {
      if (fitsSigned(exact - 2, 8)) return 8;
      // Once open, a branch whose offset depends on its own size is made long only by force.
      return !own || withOwnSize(value, own, 3) === exact + 1 ? 16 : undefined;
    }
    const largest = atLargest(value as Form, own, 2);
    return largest !== undefined && fitsSigned(largest - 2, 8) ? 8 : undefined;
  }

  /** Reports a size that cannot be. The statement then takes no room, so that no more follows. */
  #refuse(code: MessageCode, details?: Details): number {
    this.problems.report(this.#stage, this.#site, code, details);
    return 0;
  }

  #blockSize(body: BlockBody, address: Value): number {
    let count = this.evaluator.reduce(body.count);
    // FILL alone counts from the start of its section, as in `fill 0,256-*`.
    if (typeof count !== "number" && body.negative === "bad-fill-length") {
      count = offsetIn(homeOf(address), count);
    }
    if (typeof count !== "number") return OPEN;
    if (count < 0) return this.#refuse(body.negative, { suffix: `(${count})` });
    return Math.min(count * body.unit, 0x7fffffff);
  }

  #padding(body: AlignBody, address: Value): number {
    const boundary = this.evaluator.reduce(body.boundary);
    if (typeof boundary !== "number") return OPEN;
    if (boundary < 1) return this.#refuse("bad-alignment", { help: "it must be 1 or more" });
    const offset = withoutBases(this.evaluator.reduce(address));
    return typeof offset === "number" ? (boundary - offset % boundary) % boundary : OPEN;
  }

  #binarySize(body: BinaryBody): number {
    const start = this.evaluator.reduce(body.start);
    const length = body.length === undefined ? undefined : this.evaluator.reduce(body.length);
    if (typeof start !== "number" || typeof length === "object") return OPEN;
    const total = body.file.length;
    const help = `the file has ${total} bytes`;
    if (Math.abs(start) > total) return this.#refuse("start-out-of-range", { help });
    const rest = start < 0 ? -start : total - start;
    body.start = total - rest;
    if (length === undefined) return Math.min(rest, 0x7fffffff);
    if (length >= 0 && length <= rest) return length;
    return this.#refuse("length-out-of-range", {
      help: `${help}, ${rest} of them from that start`,
    });
  }
}
