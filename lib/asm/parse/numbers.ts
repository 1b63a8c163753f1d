import { isDigit, isLetter, MINUS, ZERO } from "../source/characters.ts";
import type { Cursor } from "../source/cursor.ts";

/** The value of a digit or letter, or 99 for any other character. */
export function digitValue(code: number): number {
  return isDigit(code) ? code - ZERO : isLetter(code) ? (code | 32) - 87 : 99;
}

/** Reads one or more digits. Values wrap at 32 bits. */
export function readDigits(cursor: Cursor, radix: number): number | undefined {
  const { text, at: start } = cursor;
  let at = start;
  let value = 0;
  for (let digit; at < text.length && (digit = digitValue(text.charCodeAt(at))) < radix; at++) {
    value = Math.imul(value, radix) + digit | 0;
  }
  cursor.at = at;
  return at > start ? value : undefined;
}

/** Reads what follows `$`, `%` or `&`, where a minus sign may stand before the digits. */
export function readAfterPrefix(cursor: Cursor, radix: number): number | undefined {
  cursor.at++;
  const sign = cursor.take(MINUS) ? -1 : 1;
  const value = readDigits(cursor, radix);
  return value === undefined ? undefined : sign * value | 0;
}

const SUFFIX_RADIX: Readonly<Record<string, number>> = { h: 16, b: 2, o: 8, q: 8 };
const PREFIX_RADIX: Readonly<Record<string, number>> = { "0x": 16, "0b": 2 };

/** Reads a number that starts with a digit and ends at `end`: `12`, `0x1F`, `0b11`, `0FFh`, `17q`. */
export function readPlainNumber(cursor: Cursor, end: number): number | undefined {
  const start = cursor.at;
  const decimal = readDigits(cursor, 10);
  if (cursor.at === end) return decimal;
  const token = cursor.text.slice(start, end).toLowerCase();
  const suffixRadix = SUFFIX_RADIX[token[token.length - 1]];
  if (suffixRadix) {
    cursor.at = start;
    const value = readDigits(cursor, suffixRadix);
    if (++cursor.at === end) return value;
  }
  cursor.at = start + 2;
  const value = readDigits(cursor, PREFIX_RADIX[token.slice(0, 2)] ?? 0);
  return cursor.at === end ? value : undefined;
}
