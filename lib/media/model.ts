import { type Diagnostic, plainError } from "../diagnostics/diagnostic.ts";
import { hex } from "../files/text.ts";
import type { Segment } from "../formats/segment.ts";

/** Machine code, with its addresses. */
export interface Code {
  kind: "code";
  segments: Segment[];
  entry: number;
  /** What the user wants done between segments, on a medium that loads one block. */
  gaps?: "fill" | "keep";
  /** The input, if it is a DECB binary that can be stored as it is. */
  decb?: Uint8Array;
}

/** A tokenised BASIC program, as it lies in memory. Only a disk's header tells the machine. */
export interface Tokens {
  kind: "tokens";
  bytes: Uint8Array;
  machine?: "CoCo" | "Dragon";
}

/** What an input holds, apart from any medium. BASIC and text have the machine's line ends. */
export type Content = Code | Tokens | { kind: "basic" | "text" | "data"; bytes: Uint8Array };

/** The type of a file in Disk BASIC's directory and on a tape. */
export const TYPE_BYTE = { basic: 0, tokens: 0, text: 1, data: 1, code: 2 };

/** A file's name on a medium. A tape has no extensions. */
export interface FileName {
  stem: string;
  extension: string;
}

/** Reports something odd about the input at hand, in a clause that follows its path. */
export type Warn = (code: string, clause: string, help?: string) => void;

/** A kind of disk or tape. `Stored` is a file in the form that the medium keeps. */
export interface Medium<Stored> {
  /** How messages call it: "a tape". */
  title: string;
  hasExtensions: boolean;
  /** Matches a character that its machine does not take in a name. */
  badInName: RegExp;
  /** Throws a `Refusal` if the medium has no form for the content. */
  store(content: Content, warn: Warn): Stored;
  /** Throws a `Refusal` if the files do not fit. */
  write(files: readonly (FileName & Stored)[]): Uint8Array;
}

/** One line of a listing. */
export interface ListedFile extends FileName {
  type: string;
  size: number;
  /** How many of the listing's units it takes. */
  units: number;
  program?: { segments: readonly Segment[]; entry: number };
}

/** What an image holds. */
export interface Listing {
  title: string;
  unit: "granule" | "sector" | "block";
  files: ListedFile[];
  /** The room that is left, in words. */
  free: string;
}

/** Why something cannot be stored or read, in a clause. The catcher knows what it was. */
export class Refusal extends Error {
  constructor(readonly code: string, clause: string, readonly help?: string) {
    super(clause);
  }
}

/** Runs `work`. A refusal becomes an error in `diagnostics`, which starts with `subject`. */
export function attempt<Result>(
  subject: string,
  diagnostics: Diagnostic[],
  work: () => Result,
): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    diagnostics.push(plainError(thrown.code, `${subject}: ${thrown.message}`, thrown.help));
  }
}

export function damaged(clause: string): Refusal {
  return new Refusal("damaged-image", `the image is damaged: ${clause}`);
}

/** The refusal of files that need more than there is. `show` puts an amount in words. */
export function tooFull(
  files: readonly (FileName & { amount: number })[],
  room: number,
  show: (amount: number) => string,
  unitBytes?: number,
): Refusal {
  const needed = sum(files.map(({ amount }) => amount));
  const inBytes = unitBytes ? ` (${room * unitBytes} bytes)` : "";
  const largest = files.toSorted((a, b) => b.amount - a.amount).slice(0, 3);
  return new Refusal(
    "image-full",
    `the files take ${show(needed)}, and there is room for ${show(room)}${inBytes}`,
    `save ${show(needed - room)}; the largest: ${
      largest.map((file) => `${fullName(file)} (${show(file.amount)})`).join(", ")
    }`,
  );
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function fullName({ stem, extension }: FileName): string {
  return extension === "" ? stem : `${stem}.${extension}`;
}

export function counted(count: number, unit: string): string {
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

/** The addresses from `start` up to, and not including, `end`. */
export function addressRange(start: number, end: number): string {
  return `$${hex(start, 4)}-$${hex(end - 1, 4)}`;
}
