import { COLON, EQUALS, isDigit, isLetter, isSpace, startsComment } from "./characters.ts";

/** Where the parts of a line are. It depends on the text alone, so it can be kept and reused. */
export interface Fields {
  /** `undefined` if there is none. A lone colon gives an empty one, which is an error. */
  label: string | undefined;
  labelStart: number;
  /** In lower case, and empty if there is none. It may turn out to be the start of a comment. */
  mnemonic: string;
  mnemonicStart: number;
  operandStart: number;
}

function withoutFields(): Fields {
  return { label: undefined, labelStart: 0, mnemonic: "", mnemonicStart: 0, operandStart: 0 };
}

/** The fields of every line that is empty or all spaces, and so ends a local scope. */
export const BLANK: Readonly<Fields> = withoutFields();
/** The fields of every line that has a comment where a label would be. */
export const COMMENT: Readonly<Fields> = withoutFields();

function skipSpaces(text: string, from: number, end: number): number {
  let at = from;
  while (at < end && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Where column one is: after a line number and one space, if the line has those. */
function afterLineNumber(text: string, from: number, end: number): number {
  let at = from;
  while (at < end && isDigit(text.charCodeAt(at))) at++;
  return at === end ? at : at > from && isSpace(text.charCodeAt(at)) ? at + 1 : from;
}

/** Up to this many letters, at five bits each, are a key to a word. */
const KEYED_LETTERS = 6;
const WORD_BITS = 11;
const wordKeys = new Int32Array(1 << WORD_BITS);
const words: string[] = new Array(1 << WORD_BITS).fill("");

/**
 * In lower case. A short word is the same string each time, and so is neither cut out, converted
 * nor hashed again for the tables that it is looked up in.
 */
function mnemonicAt(text: string, start: number, end: number): string {
  let key = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (!isLetter(code) || at - start === KEYED_LETTERS) {
      return text.slice(start, end).toLowerCase();
    }
    key = key << 5 | code & 31;
  }
  const slot = Math.imul(key, 0x9e3779b1) >>> 32 - WORD_BITS;
  if (wordKeys[slot] !== key) {
    wordKeys[slot] = key;
    words[slot] = text.slice(start, end).toLowerCase();
  }
  return words[slot];
}

/**
 * Splits a line, which may be a part of `text`: V8 reads a whole string faster than a slice.
 *
 * @param numbered Whether it may start with a line number.
 */
export function scanFields(
  text: string,
  numbered: boolean,
  from = 0,
  end: number = text.length,
): Readonly<Fields> {
  const columnOne = numbered ? afterLineNumber(text, from, end) : from;
  const start = skipSpaces(text, columnOne, end);
  if (start === end) return BLANK;
  const isRemark = startsComment(text.charCodeAt(start));
  if (isRemark && start === columnOne) return COMMENT;

  let at = start;
  let stop = 0;
  for (; at < end; at++) {
    stop = text.charCodeAt(at);
    if (stop === COLON || stop === EQUALS || isSpace(stop)) break;
  }
  let label: string | undefined;
  let mnemonicStart = start;
  if (start === columnOne || stop === COLON || stop === EQUALS) {
    if (isRemark) return COMMENT;
    label = text.slice(start, at);
    at = mnemonicStart = skipSpaces(text, stop === COLON ? at + 1 : at, end);
  }
  if (at === mnemonicStart && at < end && text.charCodeAt(at) === EQUALS) at++;
  else while (at < end && !isSpace(text.charCodeAt(at))) at++;
  return {
    label,
    labelStart: start - from,
    mnemonic: mnemonicAt(text, mnemonicStart, at),
    mnemonicStart: mnemonicStart - from,
    operandStart: skipSpaces(text, at, end) - from,
  };
}
