import { dollarHex } from "../messages.ts";

const HEX_NUMBER = /^[ \t\v\f]*([-+]?)(?:0x)?([0-9a-f]+)/i;
const LARGEST_LONG = 2n ** 63n - 1n;

/**
 * The hex number that `text` starts with, as LWTOOLS reads it: in 32 bits, with any sign and `0x`,
 * up to the first other character. Without a digit, its value and length are 0.
 */
export function readHex(text: string): { value: number; length: number } {
  const match = HEX_NUMBER.exec(text);
  if (!match) return { value: 0, length: 0 };
  const magnitude = BigInt(`0x${match[2]}`);
  const low = Number(BigInt.asIntN(32, magnitude > LARGEST_LONG ? LARGEST_LONG : magnitude));
  return { value: match[1] === "-" ? -low | 0 : low, length: match[0].length };
}

/** Hex numbers between commas, up to the first thing that is neither. */
export function readHexList(text: string): number[] {
  const values: number[] = [];
  for (const item of text.split(",")) {
    const { value, length } = readHex(item);
    if (length > 0) values.push(value);
    if (length === 0 || item.slice(length).trim() !== "") break;
  }
  return values;
}

/** Why `text` is not the 16-bit address that it looks like, if it is not. */
export function misreading(text: string): string | undefined {
  const { value, length } = readHex(text);
  const start = `'${text}' is read as ${dollarHex(value)}`;
  // An `h` changes nothing, and neither does a remark.
  if (length === 0 || /^(?!h\b)\w/i.test(text.slice(length))) {
    return `${start}; write plain hex, such as C000`;
  }
  return value > 0x10000 ? `${start}, beyond $FFFF; addresses are in hex` : undefined;
}
