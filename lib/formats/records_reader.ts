// Reads Motorola S-records and Intel hex.
import { decodeTextFile, splitLines } from "../files/text.ts";
import type { LoadedProgram } from "./decb_reader.ts";

/** What a record says. Headers and counts say nothing. */
interface Content {
  address?: number;
  data?: Uint8Array;
  /** With a start record, or with the last one. */
  entry?: number;
  isLast?: boolean;
}

/** One of the two formats. */
interface Dialect {
  /** Gives what stands before the bytes, and their digits. */
  line: RegExp;
  /** The bytes of a record that its first byte does not count. */
  uncounted: number;
  /** The low byte of the sum of all the bytes. */
  sum: number;
  /** `fields` lacks the count and the checksum. `undefined` if the record cannot be used. */
  interpret(lead: string, fields: Uint8Array): Content | undefined;
}

function numberOf(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

/** The bytes of the address in each type of S-record. */
const ADDRESS_SIZES = [2, 2, 3, 4, 0, 2, 3, 4, 3, 2];

const S_RECORDS: Dialect = {
  line: /^S([0-35-9])((?:[\dA-F]{2}){4,256})$/i,
  uncounted: 1,
  sum: 0xff,
  interpret(lead, fields): Content {
    const type = Number(lead);
    const address = numberOf(fields.subarray(0, ADDRESS_SIZES[type]));
    if (type >= 7) return { entry: address, isLast: true };
    return type >= 1 && type <= 3 ? { address, data: fields.subarray(ADDRESS_SIZES[type]) } : {};
  },
};

const INTEL_HEX: Dialect = {
  line: /^(:)((?:[\dA-F]{2}){5,260})$/i,
  uncounted: 5,
  sum: 0,
  interpret(_lead, fields): Content | undefined {
    const address = numberOf(fields.subarray(0, 2));
    const [type, data] = [fields[2], fields.subarray(3)];
    if (type === 0) return { address, data };
    if (type === 1) return { entry: address, isLast: true };
    if (type === 3 || type === 5) return { entry: numberOf(data) & 0xffff };
    // Any base but 0 lies beyond what the processor can address.
    return (type === 2 || type === 4) && numberOf(data) === 0 ? {} : undefined;
  },
};

/** LWTOOLS gives the last record of Intel hex this checksum, whatever entry it holds. */
const LWTOOLS_END = /^:00....01FF$/i;

/** Enough of a file to hold its first record, even as UTF-16. */
const HEAD = 2048;

function dialectOf(file: Uint8Array): Dialect | undefined {
  const [first] = decodeTextFile(file.subarray(0, HEAD)).trimStart().split(/\s/, 1);
  return [S_RECORDS, INTEL_HEX].find(({ line }) => line.test(first));
}

/** Whether the file starts with an S-record or a line of Intel hex. */
export function hasRecords(file: Uint8Array): boolean {
  return dialectOf(file) !== undefined;
}

/** Reads either format, or says in a clause why the file is neither. With no entry, that is 0. */
export function readRecords(file: Uint8Array): LoadedProgram | string {
  const dialect = dialectOf(file);
  if (!dialect) return "it does not start with a record";
  const program: LoadedProgram = { segments: [], entry: 0, length: file.length };
  for (const [index, text] of splitLines(decodeTextFile(file)).entries()) {
    if (text.trim() === "") continue;
    const line = `line ${index + 1}`;
    const [, lead, digits] = dialect.line.exec(text.trim()) ?? [];
    if (!digits) return `${line} is not a record`;
    const bytes = Uint8Array.from(digits.match(/../g)!, (pair) => parseInt(pair, 16));
    if (bytes.length !== bytes[0] + dialect.uncounted) return `${line} has the wrong length`;
    const sum = bytes.reduce((sum, byte) => sum + byte) & 0xff;
    if (sum !== dialect.sum && !LWTOOLS_END.test(text.trim())) {
      return `${line} has the wrong checksum`;
    }
    const content = dialect.interpret(lead, bytes.subarray(1, -1));
    const { address = 0, data, entry, isLast } = content ?? {};
    if (!content || address > 0xffff) return `${line} is not for a 16-bit address`;
    if (data?.length) program.segments.push({ address, bytes: data });
    program.entry ||= entry ?? 0;
    if (isLast) return program;
  }
  // Nor does its linker end Intel hex that has only one record.
  const isWhole = dialect === INTEL_HEX && program.segments.length === 1;
  return isWhole ? program : "it ends before its last record";
}
